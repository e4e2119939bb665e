// The document's data and aims, and a fit as one gesture.
#include <algorithm>
#include <utility>

#include "ui/document/document.h"

namespace ecophase::ui {
namespace {

/// It has much to say, so the other plots make room. A schedule has a time series of its own.
void open_view(Views& views, ViewKind view) {
    views.maximised.reset();
    std::erase_if(views.shown, [](ViewKind other) {
        return traits_of(other).place != ViewTraits::Place::Inset;
    });
    views.shown.insert(view);
    if (view != ViewKind::Control) views.shown.insert(ViewKind::Time);
}

/// The first screen comes back, unless other views have been chosen since.
void close_view(Views& views, ViewKind view) {
    views.maximised.reset();
    views.shown.erase(view);
    if (std::ranges::includes(Views().shown, views.shown))
        views.shown.insert({ViewKind::Time, ViewKind::Plane, ViewKind::Space});
}

}  // namespace

void Document::take_data(const Session& with_data) {
    edit(tr("the change of data"), [&](Session& next) {
        next.data = with_data.data;
        next.settings.end_time = with_data.settings.end_time;
        next.views.zooms = with_data.views.zooms;
    });
}

void Document::remove_data() {
    edit(tr("removing the data"), [](Session& next) {
        next.data = {};
        if (next.views.shown.contains(ViewKind::Residuals))
            close_view(next.views, ViewKind::Residuals);
    });
}

void Document::set_free(const std::string& name, bool free) {
    edit(tr("the choice of what to fit"), [&](Session& next) {
        std::vector<std::string> names = names_of(model().parameters);
        std::ranges::copy(names_of(model().variables), std::back_inserter(names));
        std::erase_if(names, [&](const std::string& other) {
            return other == name ? !free : std::ranges::count(next.data.free, other) == 0;
        });
        next.data.free = names;
    });
}

void Document::set_loss(Loss loss) {
    edit(tr("the change of loss"), [&](Session& next) {
        next.data.loss = loss;
        next.views.zooms.erase(ViewKind::Residuals);
    });
}

void Document::change_aims(const std::function<void(Aims&)>& change) {
    edit(tr("the change of aim"), [&](Session& next) { change(next.aims); });
}

void Document::ask_for_view(ViewKind view, bool wanted) {
    change_views([&](Views& views) { wanted ? open_view(views, view) : close_view(views, view); });
}

void Document::start_fit() {
    if (fit_number_ > 0 || !session().data.table) return;
    sweep("");
    before_fit_ = session().settings;
    fit_number_ = ++gesture_;
    emit changed();
    emit look_changed();
}

void Document::take_fit(const Settings& settings, bool done) {
    if (fit_number_ == 0) return;
    taking_fit_ = true;
    edit(tr("the fit"), [&](Session& next) { next.settings = settings; });
    taking_fit_ = false;
    if (done) end_fit();
}

void Document::cancel_fit() { take_fit(before_fit_, true); }

void Document::end_fit() {
    if (std::exchange(fit_number_, 0) == 0) return;
    ++gesture_;
    emit changed();
    emit look_changed();
}

}  // namespace ecophase::ui
