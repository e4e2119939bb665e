#include "ui/panels/sliders_panel.h"

#include <QLabel>
#include <QVBoxLayout>

#include "ui/panels/tab_order.h"
#include "ui/style/theme.h"

namespace ecophase::ui {
namespace {

QLabel* group_heading(const QString& title) {
    auto* label = new QLabel(title);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    QFont bold;
    bold.setWeight(QFont::DemiBold);
    label->setFont(bold);
    label->setContentsMargins(0, 10, 0, 2);
    return label;
}

/// The groups in the order of their first parameters, but the harvest's first.
std::vector<std::vector<Quantity>> parameter_groups(const Model& model) {
    std::vector<Quantity> parameters = model.parameters;
    std::stable_partition(parameters.begin(), parameters.end(),
                          [](const Quantity& q) { return q.role == Role::Harvest; });
    std::vector<std::vector<Quantity>> groups;
    for (const Quantity& parameter : parameters) {
        const auto same = std::ranges::find_if(
            groups, [&](const auto& group) { return group[0].group == parameter.group; });
        (same == groups.end() ? groups.emplace_back() : *same).push_back(parameter);
    }
    return groups;
}

}  // namespace

SlidersPanel::SlidersPanel(Document& document) : document_(document) {
    setObjectName("sliders");
    setAccessibleName(tr("Sliders"));
    setFrameShape(QFrame::NoFrame);
    setWidgetResizable(true);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    setMinimumWidth(230);
    connect(&document, &Document::changed, this, &SlidersPanel::refresh);
    refresh();
}

void SlidersPanel::refresh() {
    if (model_ != document_.session().model) rebuild();
    for (PopulationBox* box : populations_) box->refresh();
    for (const Group& group : groups_) {
        for (SliderRow* row : group.rows) row->refresh();
    }
}

void SlidersPanel::rebuild() {
    // A box that is being typed in would hand its number to the new model as it lost the focus.
    for (NumberBox* box : findChildren<NumberBox*>()) box->setModified(false);
    model_ = document_.session().model;
    populations_.clear();
    groups_.clear();
    trimmings_.clear();
    system_.reset();
    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins(14, 0, 4, 12);
    column->setSpacing(0);
    // A long list of variables would push every slider out of sight.
    const bool few = model_->variables.size() <= 10;
    if (few) add_populations(*column);
    for (const auto& group : parameter_groups(*model_))
        add_group(*column, group[0].group.empty() ? tr("Parameters") : qt(group[0].group), group);
    add_group(*column, tr("Initial values"), model_->variables);
    add_group(*column, tr("Time"),
              {{time_name, "T", tr("End time").toStdString(), "", model_->end_time}});
    if (!few) add_populations(*column);
    if (std::ranges::any_of(model_->parameters, &Quantity::assumed) ||
        std::ranges::any_of(model_->variables, &Quantity::assumed)) {
        auto* note = new QLabel(tr("† Not in the paper: this value is ours."));
        note->setForegroundRole(QPalette::PlaceholderText);
        note->setWordWrap(true);
        column->addSpacing(10);
        column->addWidget(trimmings_.emplace_back(note));
    }
    column->addStretch();
    setWidget(content);
    tab_after(*this, *content);
}

void SlidersPanel::add_populations(QVBoxLayout& column) {
    column.addWidget(trimmings_.emplace_back(
        group_heading(model_->domain == Domain::Real ? tr("Variables") : tr("Populations"))));
    for (const Quantity& variable : model_->variables)
        column.addWidget(trimmings_.emplace_back(
            populations_.emplace_back(new PopulationBox(variable, document_))));
}

void SlidersPanel::add_group(QVBoxLayout& column, const QString& title,
                             const std::vector<Quantity>& quantities) {
    Group& group = groups_.emplace_back(Group{group_heading(title), {}});
    column.addWidget(group.heading);
    for (const Quantity& quantity : quantities) {
        column.addWidget(group.rows.emplace_back(new SliderRow(quantity, document_)));
        connect(group.rows.back(), &SliderRow::feature_toggled, this,
                [this, name = quantity.name] { toggle_featured(name); });
    }
}

void SlidersPanel::set_brief(bool brief) {
    brief_ = brief;
    choose_rows();
}

void SlidersPanel::toggle_featured(const std::string& name) {
    if (!system_) return;
    std::vector<std::string> names = featured_sliders(*system_, document_.session());
    if (std::erase(names, name) == 0) names.push_back(name);
    document_.change_views([&](Views& views) { views.sliders = names; });
}

void SlidersPanel::choose_rows() {
    if (!system_ || model_ != document_.session().model) return;
    const std::vector<std::string> featured = featured_sliders(*system_, document_.session());
    for (QWidget* trimming : trimmings_) trimming->setVisible(!brief_);
    for (const Group& group : groups_) {
        bool any = false;
        for (SliderRow* row : group.rows) {
            const std::string& name = row->name();
            const bool used = name == time_name || system_->index(name) || system_->uses(name);
            const bool shown = used && (!brief_ || std::ranges::count(featured, name) > 0);
            row->setVisible(shown);
            row->set_roomy(brief_);
            any = any || shown;
        }
        group.heading->setVisible(any);
    }
}

void SlidersPanel::set_scene(const Scene& scene) {
    if (!scene.results || scene.results->session.model != model_) return;
    const bool other_system =
        std::exchange(system_, scene.results->system) != scene.results->system;
    if (std::exchange(featured_, scene.views.sliders) != scene.views.sliders || other_system)
        choose_rows();
    std::vector<Slider::Mark> marks;
    if (scene.thresholds) {
        for (const Crossing& crossing : scene.thresholds->invades)
            marks.push_back({crossing.value, false});
        for (const Crossing& crossing : scene.thresholds->lasts)
            marks.push_back({crossing.value, true});
    }
    for (const Group& group : groups_) {
        for (const SliderRow* row : group.rows) {
            const bool marked = scene.thresholds && scene.thresholds->parameter == row->name();
            row->slider().show_marks(marked ? marks : std::vector<Slider::Mark>(),
                                     !marked || scene.thresholds_fresh);
        }
    }
}

}  // namespace ecophase::ui
