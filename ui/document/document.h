#pragma once

#include <QObject>
#include <functional>
#include <optional>

#include "core/model/session.h"

namespace ecophase::ui {

/// Names a row of the equilibria so that it stays the same row while sliders move.
struct RowKey {
    Indices present;
    /// Among the points of its kind, and then its continua.
    std::size_t ordinal = 0;

    bool operator==(const RowKey&) const = default;
};

/// The one owner of the state. Widgets change it only through here.
class Document : public QObject {
    Q_OBJECT

public:
    explicit Document(Session session) : session_(std::move(session)) {}

    [[nodiscard]] const Session& session() const { return session_; }
    [[nodiscard]] const Model& model() const { return *session_.model; }
    [[nodiscard]] bool map_stopped() const { return map_stopped_; }
    [[nodiscard]] bool dragging() const { return dragging_; }
    [[nodiscard]] const std::optional<RowKey>& selection() const { return selection_; }

    void open(Session session);
    /// Goes to other settings of this model, with no extra orbits and no zoom.
    void load(const Settings& settings);

    /// A parameter, an initial value or the end time. These three throw InputError.
    void set_value(const std::string& name, double value);
    void set_values(const Values& values);
    void set_range(const std::string& name, Range range);
    void reset_value(const std::string& name);
    /// The last population cannot be left out.
    void set_present(const std::string& variable, bool present);
    void set_variant(const std::string& variant);
    void add_start(const System& system, const State& start);
    void clear_starts();
    void change_views(const std::function<void(Views&)>& change);

    void set_dragging(bool dragging);
    /// A stopped map keeps its picture, and is not worked on.
    void set_map_stopped(bool stopped);
    void select(std::optional<RowKey> row);

signals:
    void changed();
    /// The session, or only the selection, has changed.
    void look_changed();

private:
    void edit(const std::function<void(Session&)>& change);

    Session session_;
    bool dragging_ = false;
    bool map_stopped_ = false;
    std::optional<RowKey> selection_;
};

}  // namespace ecophase::ui
