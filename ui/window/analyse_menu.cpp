#include "ui/window/analyse_menu.h"

#include <QClipboard>
#include <QFileInfo>
#include <QGuiApplication>

#include "core/expression/input_error.h"
#include "core/expression/notation.h"
#include "core/io/formats/text_file.h"
#include "core/text/fit_words.h"
#include "ui/style/theme.h"
#include "ui/window/data_dialog.h"
#include "ui/window/file_dialogs.h"
#include "ui/window/notice_bar.h"

namespace ecophase::ui {

AnalyseMenu::AnalyseMenu(Document& document, Pipeline& pipeline, NoticeBar& notices,
                         QWidget& window)
    : QMenu(tr("&Analyse"), &window), document_(document), pipeline_(pipeline), notices_(notices) {
    const auto add = [&](const char* name, const QString& text, const QKeySequence& keys,
                         const std::function<void()>& effect) {
        QAction* action = addAction(text, keys, this, effect);
        action->setObjectName(name);
        return action;
    };
    add("open-data", tr("&Open data…"), QKeySequence("Ctrl+Shift+O"), [this] {
        ask_file_to_open(*parentWidget(), tr("Open data"),
                         {{tr("Tables"), {"csv", "tsv", "txt", "dat"}}, {tr("All files"), {}}},
                         [this](const QString& path) { open_table(path); });
    });
    add("paste-data", tr("&Paste data"), QKeySequence::Paste,
        [this] { paste_table(QGuiApplication::clipboard()->text()); });
    const std::array with_data{
        add("match-columns", tr("&Match the columns…"), {}, [this] { match_columns(); }),
        add("remove-data", tr("Remove the &data"), {}, [&document] { document.remove_data(); }),
        add("fit-data", tr("&Fit to the data"), QKeySequence("Ctrl+F"),
            [&document] { document.start_fit(); })};
    add_view(ViewKind::Residuals, tr("&Residuals"), "Ctrl+7");
    addSeparator();
    add_view(ViewKind::Sensitivity, tr("&What matters most?"), "Ctrl+8");
    add_view(ViewKind::Yield, tr("The best &harvest"), "Ctrl+9");
    add_view(ViewKind::Control, tr("The best &schedule"), "Ctrl+0");
    const auto refresh = [with_data, &document] {
        for (QAction* action : with_data)
            action->setEnabled(document.session().data.table != nullptr);
    };
    connect(&document, &Document::look_changed, this, refresh);
    refresh();
    connect(&pipeline, &Pipeline::updated, this, &AnalyseMenu::follow_fit);
    connect(&pipeline, &Pipeline::failed, &document, &Document::cancel_fit);
}

void AnalyseMenu::add_view(ViewKind view, const QString& text, const char* keys) {
    QAction* action = addAction(text, QKeySequence(keys), this,
                                [this, view](bool on) { document_.ask_for_view(view, on); });
    action->setObjectName("show-" + qt(std::string(name_of(view))));
    action->setCheckable(true);
    const auto refresh = [this, action, view] {
        const Session& session = document_.session();
        action->setChecked(session.views.shown.contains(view));
        action->setEnabled(view != ViewKind::Residuals || session.data.table ||
                           action->isChecked());
    };
    connect(&document_, &Document::look_changed, action, refresh);
    refresh();
}

void AnalyseMenu::follow_fit() {
    const auto search = pipeline_.scene().fit_search;
    if (!search || document_.fit_number() == 0) return;
    const std::optional<Fit>& fit = search->found;
    if (fit && !fit->estimates.empty())
        return document_.take_fit(fit->session.settings, fit->finished);
    document_.cancel_fit();
    notices_.complain(qt(fit ? fit_warnings(*fit).at(0) : capitalised(search->fault) + "."));
}

void AnalyseMenu::open_table(const QString& path) {
    notices_.attempt([&] {
        take_table(read_table_text(to_path(path)), QFileInfo(path).fileName().toStdString());
    });
}

void AnalyseMenu::paste_table(const QString& text) {
    notices_.attempt(
        [&] { take_table(decode_text(text.toStdString()), tr("Pasted data").toStdString()); });
}

void AnalyseMenu::take_table(std::string text, const std::string& name) {
    notices_.hide();
    ReadTable table = parse_table(text, name);
    Observations matched = usual_observations(table, document_.session());
    const bool plain =
        table.notes.empty() && !matched.time.empty() &&
        std::ranges::all_of(table.columns, [&](const ReadColumn& column) {
            return column.fault.empty() &&
                   (column.name == matched.time || column.counts_rows ||
                    std::ranges::count(matched.matches, column.name, &ColumnMatch::column) > 0);
        });
    try {
        if (plain) return document_.take_data(with_data(document_.session(), table, matched));
    } catch (const InputError&) {
        // The preview says why, beside the means to mend it.
    }
    preview(std::move(text), std::move(table), std::move(matched));
}

void AnalyseMenu::match_columns() {
    const Observations& matched = document_.session().data;
    if (matched.table) preview({}, as_read(*matched.table), matched);
}

void AnalyseMenu::preview(std::string text, ReadTable table, Observations matched) {
    auto* dialog = new DataDialog(document_.session(), std::move(text), std::move(table),
                                  std::move(matched), parentWidget());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog] {
        if (const std::optional<Session>& chosen = dialog->chosen()) document_.take_data(*chosen);
    });
    dialog->open();
}

}  // namespace ecophase::ui
