#pragma once

#include <QScrollArea>
#include <vector>

#include "ui/jobs/scene.h"
#include "ui/panels/population_box.h"
#include "ui/panels/slider_row.h"

class QVBoxLayout;

namespace ecophase::ui {

/// The populations, and a slider for every quantity that the present system uses.
class SlidersPanel : public QScrollArea {
    Q_OBJECT

public:
    explicit SlidersPanel(Document& document);

    void set_scene(const Scene& scene);
    /// Shows only the featured sliders.
    void set_brief(bool brief);

private:
    struct Group {
        QWidget* heading;
        std::vector<SliderRow*> rows;
    };

    void refresh();
    void rebuild();
    void add_populations(QVBoxLayout& column);
    void add_group(QVBoxLayout& column, const QString& title,
                   const std::vector<Quantity>& quantities);
    void choose_rows();
    void toggle_featured(const std::string& name);

    Document& document_;
    std::shared_ptr<const Model> model_;
    std::shared_ptr<const System> system_;
    std::vector<PopulationBox*> populations_;
    std::vector<Group> groups_;
    /// What only the whole panel shows.
    std::vector<QWidget*> trimmings_;
    bool brief_ = false;
    std::vector<std::string> featured_;
};

}  // namespace ecophase::ui
