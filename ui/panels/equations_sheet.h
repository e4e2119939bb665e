#pragma once

#include "ui/panels/scene_sheet.h"

namespace ecophase::ui {

/// What the model is: its story, the equations of the present system, and its source.
class EquationsSheet : public SceneSheet {
    Q_OBJECT

public:
    enum class Extent : std::uint8_t { Whole, EquationsOnly };

    explicit EquationsSheet(Document& document, Extent extent = Extent::Whole)
        : SceneSheet(document), extent_(extent) {}

protected:
    void write(Page& page) override;

private:
    void write_equations(Page& page) const;
    void write_infections(Page& page) const;

    Extent extent_;
};

}  // namespace ecophase::ui
