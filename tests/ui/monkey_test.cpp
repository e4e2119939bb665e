#include <QClipboard>
#include <QComboBox>
#include <QDialog>
#include <QLineEdit>
#include <QMenu>
#include <QPlainTextEdit>
#include <QToolButton>
#include <random>

#include "core/expression/input_error.h"
#include "tests/ui/driver.h"
#include "tests/ui/transcript.h"
#include "ui/editor/editor_panel.h"
#include "ui/export/figure_export.h"
#include "ui/window/workspace.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace ecophase::testing {
namespace {

/// CI takes a short walk. ECOPHASE_ACTIONS asks for a longer one, and ECOPHASE_SEED for another.
int setting(const char* name, int otherwise) {
    return qEnvironmentVariableIsSet(name) ? qEnvironmentVariableIntValue(name) : otherwise;
}

/// Each check waits for the map, twice.
constexpr std::size_t quick_cells = 8;

class Monkey {
public:
    explicit Monkey(int seed) : random_(static_cast<unsigned>(seed)) {}

    void act() {
        using Action = void (Monkey::*)();
        static const std::vector<std::pair<Action, double>> actions{
            {&Monkey::drag, 25},      {&Monkey::click, 15},
            {&Monkey::press_key, 10}, {&Monkey::choose, 8},
            {&Monkey::use_menu, 14},  {&Monkey::use_a_views_menu, 6},
            {&Monkey::undo, 8},       {&Monkey::type_number, 5},
            {&Monkey::edit_model, 8}, {&Monkey::export_a_view, 3},
            {&Monkey::turn_wheel, 3}, {&Monkey::close_during_a_map, 1},
            {&Monkey::bring_data, 3}};
        std::vector<double> weights;
        std::ranges::transform(actions, std::back_inserter(weights),
                               [](const auto& action) { return action.second; });
        (this->*actions[std::discrete_distribution<std::size_t>(weights.begin(),
                                                                weights.end())(random_)]
                    .first)();
        for (QDialog* dialog : app_->window.findChildren<QDialog*>()) dialog->reject();
        if (app_->session().views.map_cells != quick_cells)
            app_->window.document().change_views(
                [](Views& views) { views.map_cells = quick_cells; });
        QApplication::processEvents();
        QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }

    void show_curves() {
        app_->window.document().change_views([](Views& views) { views.curves = true; });
    }

    /// What is on screen must be what a fresh computation gives for the document as it stands.
    void check_nothing_is_stale() {
        app_->window.document().sweep("");
        app_->window.document().cancel_fit();
        app_->window.workspace().editor().apply();
        // The curves run between the checks. To wait for them would take minutes under the
        // sanitizers.
        app_->window.document().change_views([](Views& views) { views.curves = false; });
        app_->wait_for_verdict();
        app_->settle();
        const Session session = app_->session();
        const ui::Scene scene = app_->scene();
        Transcript findings = transcript_of(scene);
        for (const auto& [name, fresh] : fresh_transcript(session, scene)) {
            EXPECT_EQ(findings[name], fresh) << name << " of " << session.model->name;
            findings.erase(name);
            ++compared_[name];
        }
        EXPECT_EQ(findings, Transcript()) << "these should no longer be shown";
        const OrbitEnd& shown = app_->results().orbit->end;
        EXPECT_NE(app_->results().headline, "");
        if (shown.reason != StopReason::Done) return;
        const Field field = session.field();
        EXPECT_EQ(shown.state,
                  trace_orbit(legs_of(field.shared_system(), session.settings, session.stages),
                              field.start())
                      .end.state);
    }

    /// The walk may hide the diagram or the map for good, so they get one chance to go stale first.
    void slide_with_all_on_show() {
        app_->settle();
        app_->window.document().slide("r", 0.9);
    }

    /// How often a finding has been checked.
    int compared(const std::string& finding) { return compared_[finding]; }

private:
    /// The diagram and the map are on show, so that they have the chance to go stale.
    static std::unique_ptr<Driver> open_window() {
        Session session = ecophase::choose({});
        session.views.shown.insert({ViewKind::Diagram, ViewKind::Map});
        session.views.map_cells = quick_cells;
        return std::make_unique<Driver>(session);
    }

    int below(qsizetype count) {
        return std::uniform_int_distribution(0, static_cast<int>(count) - 1)(random_);
    }

    template <typename Item>
    Item one_of(const QList<Item>& items) {
        return items[below(items.size())];
    }

    /// Null if none is showing.
    template <typename Widget>
    Widget* any() {
        QList<Widget*> found = app_->window.findChildren<Widget*>();
        found.removeIf([](const Widget* widget) {
            return !widget->isVisible() || !widget->isEnabled() || widget->size().isEmpty();
        });
        return found.isEmpty() ? nullptr : one_of(found);
    }

    QWidget* any_surface() {
        return below(3) == 0 ? static_cast<QWidget*>(any<ui::Figure>()) : any<ui::Slider>();
    }

    QPoint within(const QWidget& widget) { return {below(widget.width()), below(widget.height())}; }

    void drag() {
        const QPointer<QWidget> widget = any_surface();
        if (widget == nullptr) return;
        QTest::mousePress(widget, Qt::LeftButton, {}, within(*widget));
        for (int k = below(4); k > 0 && widget != nullptr; --k) {
            const QPoint to = within(*widget);
            QMouseEvent move(QEvent::MouseMove, to, widget->mapToGlobal(to), Qt::NoButton,
                             Qt::LeftButton, {});
            QApplication::sendEvent(widget, &move);
        }
        if (widget != nullptr) QTest::mouseRelease(widget, Qt::LeftButton);
    }

    void click() {
        auto* button = any<QAbstractButton>();
        const auto* tool = qobject_cast<QToolButton*>(button);
        // A menu would wait for an answer.
        const bool opens_menu =
            tool != nullptr &&
            (tool->menu() != nullptr ||
             (tool->defaultAction() != nullptr && tool->defaultAction()->menu() != nullptr));
        if (button != nullptr && !opens_menu) button->click();
        if (auto* tabs = below(4) == 0 ? any<QTabBar>() : nullptr)
            tabs->setCurrentIndex(below(tabs->count()));
        if (auto* sheet = below(2) == 0 ? any<ui::Sheet>() : nullptr)
            QTest::mouseClick(sheet->viewport(), Qt::LeftButton, {}, within(*sheet));
    }

    void press_key() {
        if (QWidget* widget = any_surface()) {
            QTest::keyClick(
                widget, one_of<Qt::Key>({Qt::Key_Left, Qt::Key_Right, Qt::Key_Up, Qt::Key_Home,
                                         Qt::Key_End, Qt::Key_Plus, Qt::Key_Delete, Qt::Key_Return,
                                         Qt::Key_Space, Qt::Key_Escape}));
        }
    }

    void choose() {
        auto* chooser = any<QComboBox>();
        if (chooser == nullptr || chooser->count() == 0) return;
        chooser->setCurrentIndex(below(chooser->count()));
        emit chooser->activated(chooser->currentIndex());
    }

    void use_menu() {
        QList<QAction*> actions = app_->window.actions();
        actions.removeIf([](const QAction* action) {
            return action->isSeparator() || action->menu() != nullptr ||
                   action->text().contains("Quit") || action->text().contains("About") ||
                   action->text().contains("Copy");
        });
        one_of(actions)->trigger();
    }

    void use_a_views_menu() {
        auto* menu = app_->find<QMenu>(below(2) == 0 ? "time-menu" : "plane-menu");
        emit menu->aboutToShow();
        if (const auto actions = menu->findChildren<QAction*>(); !actions.isEmpty())
            one_of(actions)->trigger();
    }

    void undo() {
        below(3) == 0 ? app_->window.document().history().redo()
                      : app_->window.document().history().undo();
    }

    void type_number() {
        auto* box = any<QLineEdit>();
        if (box == nullptr) return;
        box->selectAll();
        box->insert(one_of<QString>({"0", "-1", "1,5", "0.001", "1e-300", "1e300", "30", "x", ""}));
        QTest::keyClick(box, Qt::Key_Return);
    }

    void edit_model() {
        ui::EditorPanel& editor = app_->window.workspace().editor();
        if (!editor.active() && below(3) == 0) app_->find<QAction>("edit-copy")->trigger();
        auto* box = app_->find<QPlainTextEdit>("editor-text");
        QTextCursor cursor(box->document());
        cursor.setPosition(below(box->document()->characterCount()));
        cursor.movePosition(QTextCursor::EndOfBlock);
        below(3) == 0
            ? cursor.deletePreviousChar()
            : cursor.insertText(one_of<QString>({" - m x", " + 0.1 sin(t)", " + k", "\nw' = x - w",
                                                 "\nu' = -u²", "/0", " - 1", "("}));
        editor.apply();
        if (below(4) == 0) editor.end();
    }

    void export_a_view() {
        if (app_->scene().results == nullptr) return;
        const ui::FigureOptions options{
            .view = all_views.at(static_cast<std::size_t>(below(all_views.size()))),
            .size = {300 + below(300), 200 + below(300)},
            .caption = below(2) == 0};
        try {
            ui::export_view(
                app_->scene(), options,
                folder_.path(one_of<std::string>({"a.png", "a.svg", "a.pdf", "a.csv"})));
        } catch (const InputError& refusal) {
            EXPECT_STRNE(refusal.what(), "");
        }
    }

    /// A small table for the model at hand, with its preview used at random if one opens.
    void bring_data() {
        const std::vector<Quantity>& variables = app_->session().model->variables;
        QApplication::clipboard()->setText(
            QString("t;%1;%2\n0;0,5;1\n1;0;1\n2;%3;2\n3;0,7;2\n")
                .arg(ui::qt(variables.front().name),
                     below(2) == 0 ? "other" : ui::qt(variables.back().name),
                     one_of<QString>({"1", "", "-1", "1e99", "x"})));
        app_->find<QAction>("paste-data")->trigger();
        for (QDialog* dialog : app_->window.findChildren<QDialog*>("data-dialog")) {
            for (QComboBox* box : dialog->findChildren<QComboBox*>()) {
                if (below(4) == 0) box->setCurrentIndex(below(box->count()));
            }
            dialog->findChild<QAbstractButton*>("data-accept")->click();
        }
        app_->window.document().set_free(variables.front().name, true);
        if (below(2) == 0) app_->window.document().start_fit();
    }

    void turn_wheel() {
        auto* figure = any<ui::Figure>();
        if (figure == nullptr) return;
        QWheelEvent turn(within(*figure), {}, {}, {0, 120 * (below(21) - 10)}, {}, {},
                         Qt::NoScrollPhase, false);
        QApplication::sendEvent(figure, &turn);
    }

    void close_during_a_map() {
        app_->window.document().change_views([](Views& views) {
            views.maximised = ViewKind::Map;
            views.map_cells = 128;
        });
        QTest::qWait(below(40));
        app_.reset();
        ui::apply_theme(ui::Theme());
        app_ = open_window();
    }

    std::mt19937 random_;
    ScratchFolder folder_;
    std::map<std::string, int> compared_;
    std::unique_ptr<Driver> app_ = open_window();
};

TEST(Monkey, FindsNoCrashHangOrStaleResult) {
    {
        // Some walks wait for slow diagrams, which takes minutes under the sanitizers.
        Monkey monkey(setting("ECOPHASE_SEED", 4));
        monkey.slide_with_all_on_show();
        monkey.check_nothing_is_stale();
        for (int k = 1; k <= setting("ECOPHASE_ACTIONS", 200) && !HasFailure(); ++k) {
            monkey.act();
            if (k % 20 != 0) continue;
            monkey.check_nothing_is_stale();
            monkey.show_curves();
        }
        for (const char* finding : {"fate", "thresholds", "diagram", "map"})
            EXPECT_GT(monkey.compared(finding), 0) << finding;
    }
    ui::apply_theme(ui::Theme());
}

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
TEST(Memory, StaysFlatOverManyDrags) {
    Driver app;
    const auto bytes_after = [&](int drags) {
        for (int k = 0; k < drags; ++k) {
            app.grab_slider("q");
            app.move_slider(0.03 + 0.05 * (k % 10));
            app.release_slider();
            app.wait_for_verdict();
        }
        app.settle();
        // The undo history is meant to grow, up to its limit.
        app.window.document().history().clear();
        return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd);
    };
    const double warm = bytes_after(30);
    const double growth = bytes_after(setting("ECOPHASE_ACTIONS", 200)) - warm;
    RecordProperty("growth_in_bytes", static_cast<int>(growth));
    EXPECT_LT(growth, 2e6);
}
#endif

}  // namespace
}  // namespace ecophase::testing
