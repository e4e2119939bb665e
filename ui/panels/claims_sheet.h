#pragma once

#include "ui/panels/scene_sheet.h"

namespace ecophase::ui {

/// What the paper prints, beside what its equations give.
class ClaimsSheet : public SceneSheet {
    Q_OBJECT

public:
    using SceneSheet::SceneSheet;

protected:
    void write(Page& page) override;

private:
    void write_claim(Page& page, std::size_t index);
};

}  // namespace ecophase::ui
