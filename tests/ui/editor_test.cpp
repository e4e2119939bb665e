#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>

#include "core/io/formats/catalogue.h"
#include "tests/ui/driver.h"
#include "ui/editor/editor_panel.h"
#include "ui/window/workspace.h"

namespace ecophase::testing {
namespace {

void write(Driver& app, const QString& text) {
    auto* box = app.find<QPlainTextEdit>("editor-text");
    box->selectAll();
    box->insertPlainText(text);
    app.window.workspace().editor().apply();
    app.settle();
}

TEST(Editor, ATypedModelGetsSlidersR0AndAThresholdAndSaves) {
    const ScratchFolder folder;
    Driver app;
    app.shortcut("Ctrl+N");
    write(app, "dS/dt = −β S I/N + γ I\ndI/dt = β S I/N − γ I\nN = S + I");
    app.type("number-gamma", "0.25");
    QTest::mouseClick(app.find("infected-I"), Qt::LeftButton, {},
                      {8, app.find("infected-I")->height() / 2});
    app.settle();
    EXPECT_EQ(app.find<QLabel>("editor-r0")->text(), "R₀ = 4");
    EXPECT_EQ(app.find<QLineEdit>("infections-I")->placeholderText(), "β S I/(S + I)");
    EXPECT_EQ(app.headline(), "The disease persists: 75% of hosts infected. β below 0.25 ends it.");
    app.click("editor-save");
    app.answer_file_dialog(folder.path("sis"));
    EXPECT_EQ(load_model(folder.path("sis.toml"))->defaults(), app.session().settings);
    EXPECT_FALSE(app.window.isWindowModified());
}

TEST(Editor, AMistakeIsUnderlinedAndTheLastGoodModelStays) {
    Driver app;
    app.shortcut("Ctrl+N");
    const auto good = app.session().model;
    write(app, "x' = β x\ny' = α (1 − y");
    EXPECT_EQ(app.session().model, good);
    EXPECT_EQ(app.find<QLabel>("editor-fault")->text(), "Line 2: this bracket is never closed");
    EXPECT_EQ(
        app.find<QPlainTextEdit>("editor-text")->extraSelections().at(0).cursor.selectedText(),
        "(");
}

TEST(Editor, ACopyKeepsTheSlidersAndUndoBringsTheOriginalBack) {
    Driver app(Selection{"harvested-prey", "saturating"});
    app.type("number-h", "0.05");
    const Session original = app.session();
    app.click("edit-button");
    const QString text = app.find<QPlainTextEdit>("editor-text")->toPlainText();
    EXPECT_TRUE(text.contains("H = h y/(ρ + y)"));
    write(app, QString(text).replace("d₂ z", "d₂ z - m z²"));
    write(app, QString(text).replace("d₂ z", "d₂ z - n z²"));
    EXPECT_EQ(app.session().value("h"), 0.05);
    EXPECT_TRUE(app.find("slider-n")->isVisible());
    EXPECT_TRUE(app.window.document().precious());
    app.find<QAction>("undo")->trigger();
    EXPECT_TRUE(app.session() == original);
    EXPECT_EQ(app.find<QPlainTextEdit>("editor-text")->toPlainText(), text);
}

}  // namespace
}  // namespace ecophase::testing
