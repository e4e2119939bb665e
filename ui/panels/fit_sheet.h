#pragma once

#include "ui/panels/scene_sheet.h"

namespace ecophase::ui {

/// The misfit as the sliders stand and, where they stand at a fit, how well that is known.
class FitSheet : public SceneSheet {
public:
    using SceneSheet::SceneSheet;

private:
    void write(Page& page) override;
    void write_misfit(Page& page, const Misfit& misfit) const;
    void write_fit(Page& page, const Fit& fit) const;
};

}  // namespace ecophase::ui
