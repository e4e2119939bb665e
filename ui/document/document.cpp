#include "ui/document/document.h"

#include <cmath>

#include "core/expression/input_error.h"

namespace ecophase::ui {
namespace {

void store(Session& session, const std::string& name, double value) {
    const Changes changes =
        name == time_name ? Changes{.end_time = value} : Changes{.values = {{name, value}}};
    session.settings = session.model->changed(session.settings, changes);
}

}  // namespace

void Document::edit(const std::function<void(Session&)>& change) {
    Session next = session_;
    change(next);
    if (next == session_) return;
    if (next.model != session_.model || next.settings.without != session_.settings.without)
        selection_.reset();
    session_ = std::move(next);
    emit changed();
    emit look_changed();
}

void Document::open(Session session) {
    edit([&](Session& next) { next = std::move(session); });
}

void Document::load(const Settings& settings) {
    edit([&](Session& next) {
        next.settings = settings;
        next.extra_starts.clear();
        next.views.zooms.clear();
    });
}

void Document::set_value(const std::string& name, double value) { set_values({{name, value}}); }

void Document::set_values(const Values& values) {
    edit([&](Session& next) {
        for (const auto& [name, value] : values) {
            // A range that a value has widened stays wide, or the slider would rescale under the
            // hand.
            const Range before = next.range(name);
            store(next, name, value);
            if (before.contains(value) && next.range(name) != before) next.ranges[name] = before;
            if (name == time_name) next.views.zooms.erase(ViewKind::Time);
        }
    });
}

void Document::set_range(const std::string& name, Range range) {
    if (!(range.width() > 0) || !std::isfinite(range.width())) {
        throw InputError(tr("the left end must be below the right end").toStdString());
    }
    const bool never_negative =
        name == time_name || (model().is_variable(name) && model().domain == Domain::NonNegative);
    if (never_negative && range.low < 0)
        throw InputError(tr("this value cannot be negative").toStdString());
    edit([&](Session& next) {
        next.ranges[name] = range;
        store(next, name, std::clamp(next.value(name), range.low, range.high));
    });
}

void Document::reset_value(const std::string& name) {
    edit([&](Session& next) {
        next.ranges.erase(name);
        store(next, name, next.default_value(name));
    });
}

void Document::set_present(const std::string& variable, bool present) {
    edit([&](Session& next) {
        std::set<std::string>& without = next.settings.without;
        if (present) {
            without.erase(variable);
        } else if (without.size() + 1 < model().variables.size()) {
            without.insert(variable);
        }
        next.views.zooms.erase(ViewKind::Plane);
    });
}

void Document::set_variant(const std::string& variant) {
    edit([&](Session& next) {
        next.settings = model().changed(next.settings, {.variant = variant});
    });
}

void Document::add_start(const System& system, const State& start) {
    constexpr std::size_t most_orbits = 24;
    Values values;
    for (std::size_t i = 0; i < start.size(); ++i) values[system.names()[i]] = start[i];
    edit([&](Session& next) {
        if (next.extra_starts.size() >= most_orbits)
            next.extra_starts.erase(next.extra_starts.begin());
        next.extra_starts.push_back(values);
    });
}

void Document::clear_starts() {
    edit([](Session& next) { next.extra_starts.clear(); });
}

void Document::change_views(const std::function<void(Views&)>& change) {
    edit([&](Session& next) { change(next.views); });
}

void Document::set_dragging(bool dragging) {
    if (std::exchange(dragging_, dragging) != dragging) emit changed();
}

void Document::set_map_stopped(bool stopped) {
    map_stopped_ = stopped;
    emit changed();
}

void Document::select(std::optional<RowKey> row) {
    selection_ = std::move(row);
    emit look_changed();
}

}  // namespace ecophase::ui
