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

signals:
    /// The reader wants other terms to count as new infections.
    void infections_wanted();

protected:
    void write(Page& page) override;

private:
    void write_flows(Page& page) const;
    void write_infections(Page& page);
    void write_terms(Page& page, const Epidemic& epidemic) const;
    void write_matrices(Page& page, std::size_t disease) const;

    Extent extent_;
};

}  // namespace ecophase::ui
