#pragma once

#include "ui/panels/scene_sheet.h"

namespace ecophase::ui {

/// The papers' proof tools, tried on the present settings.
class EvidenceSheet : public SceneSheet {
    Q_OBJECT

public:
    using SceneSheet::SceneSheet;

protected:
    void write(Page& page) override;

private:
    [[nodiscard]] const Evidence& evidence() const { return *scene().evidence; }
    /// Pale while the sliders are ahead of the evidence.
    void write_result(Page& page, const QString& words) const;
    void write_curve(Page& page, const std::vector<double>& values,
                     std::optional<double> limit) const;
    void write_total(Page& page, const TotalCheck& check) const;
    void write_dulac(Page& page, const DulacCheck& check) const;
    void write_volterra(Page& page, const VolterraCheck& check) const;
    void write_starts(Page& page, const StartsCheck& check) const;
};

}  // namespace ecophase::ui
