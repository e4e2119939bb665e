#include "ui/window/files.h"

#include <QClipboard>
#include <QLabel>
#include <QMessageBox>
#include <QMimeData>
#include <QSpinBox>

#include "core/io/formats/catalogue.h"
#include "tests/ui/driver.h"

namespace ecophase::testing {
namespace {

TEST(Undo, ADragIsOneEntryAndAModelComesBack) {
    Driver app;
    const Session first = app.session();
    app.grab_slider("q");
    for (const double value : {0.1, 0.3, 0.5}) app.move_slider(value);
    app.release_slider();
    const Session dragged = app.session();
    app.shortcut("Ctrl+Z");
    EXPECT_TRUE(app.session() == first);
    app.shortcut("Ctrl+Y");
    EXPECT_TRUE(app.session() == dragged);
    app.choose_item("model", "Two diseases");
    app.find<QAction>("undo")->trigger();
    app.settle();
    EXPECT_TRUE(app.results().session == dragged);
}

TEST(Files, UnsavedWorkPromptsOnClose) {
    const ScratchFolder folder;
    Driver app;
    app.type("number-q", "0.3");
    EXPECT_FALSE(app.window.close());
    app.answer("Cancel");
    EXPECT_FALSE(app.window.close());
    app.answer("Save");
    app.answer_file_dialog(folder.path("work"));
    EXPECT_FALSE(app.window.isVisible());
    EXPECT_TRUE(load_session(folder.path("work.ecophase")) == app.session());
}

TEST(Files, ADroppedSessionOpensAndAnotherModelNeverOverwritesIt) {
    const ScratchFolder folder;
    const Session saved = choose({"two-diseases", "", "fig2a"});
    save_session(saved, folder.path("a.ecophase"));
    Driver app;
    QMimeData links;
    links.setUrls({QUrl::fromLocalFile(ui::qt(folder.path("a.ecophase")))});
    QDragEnterEvent enter({}, Qt::CopyAction, &links, {}, {});
    QDropEvent drop({}, Qt::CopyAction, &links, {}, {});
    QApplication::sendEvent(&app.window, &enter);
    QApplication::sendEvent(&app.window, &drop);
    EXPECT_TRUE(app.session() == saved);
    app.type("number-h3", "0.7");
    app.choose_item("model", "Food chain with infected prey");
    app.answer("Don’t save");
    EXPECT_EQ(app.window.document().path(), "");
    auto* recent = app.find<QMenu>("recent");
    emit recent->aboutToShow();
    recent->actions()[0]->trigger();
    EXPECT_TRUE(app.session() == saved);
}

TEST(Files, ABadFileChangesNothing) {
    const ScratchFolder folder;
    Driver app;
    const Session before = app.session();
    app.window.files().open(ui::qt(folder.file("bad.ecophase", "format = 1\n\nsetings = 2\n")));
    EXPECT_TRUE(contains(app.find<QLabel>("notice")->text().toStdString(), "bad.ecophase:3"));
    EXPECT_TRUE(app.session() == before);
}

TEST(Files, WorkComesBackAfterACrashButNotFromARunningWindow) {
    const ScratchFolder folder;
    const QString place = ui::qt(folder.path());
    ui::Document other(choose({"harvested-prey"}));
    other.set_value("h", 0.123);
    {
        ui::Recovery running(other, place);
        ASSERT_TRUE(running.keep());
        EXPECT_TRUE(ui::Recovery(other, place).orphans().isEmpty());
    }
    EXPECT_EQ(folder.file_count(), 0U);
    save_session(other.session(), folder.path("left.ecophase"));
    Driver app;
    app.window.files().guard_against_crashes(place);
    app.answer("Restore");
    EXPECT_TRUE(app.session() == other.session());
    EXPECT_TRUE(app.window.isWindowModified());
    EXPECT_FALSE(std::filesystem::exists(folder.path("left.ecophase")));
}

TEST(Export, TheClipboardGetsTheChosenSizeOnWhiteWhateverTheTheme) {
    Driver app;
    app.shortcut("Ctrl+D");
    app.shortcut("Ctrl+E");
    app.find<QSpinBox>("figure-width")->setValue(900);
    app.find<QSpinBox>("figure-dpi")->setValue(254);
    app.click("figure-copy");
    const QImage image = QGuiApplication::clipboard()->image();
    EXPECT_EQ(image.size(), QSize(900, 1181));
    EXPECT_EQ(image.dotsPerMeterX(), 10000);
    EXPECT_EQ(image.pixelColor(0, 0), Qt::white);
    app.shortcut("Ctrl+D");
}

}  // namespace
}  // namespace ecophase::testing
