#include "ui/window/help.h"

#include <QDialog>
#include <QHBoxLayout>
#include <QListWidget>
#include <QMessageBox>
#include <QPainter>
#include <QSvgRenderer>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

#include <QRegularExpression>
#include "core/io/formats/embedded_files.h"
#include "ui/style/theme.h"

namespace ecophase::ui {
namespace {

constexpr std::string_view docs_folder = "../docs/";

QString from(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

/// Qt sets Markdown tightly, and its tables with heavy frames.
void loosen(QTextDocument& text, const Theme& theme) {
    text.setDocumentMargin(theme.px(20));
    for (QTextBlock block = text.begin(); block.isValid(); block = block.next()) {
        QTextCursor cursor(block);
        QTextBlockFormat format = block.blockFormat();
        if (format.headingLevel() == 0) continue;
        format.setTopMargin(theme.px(18));
        format.setBottomMargin(theme.px(6));
        cursor.setBlockFormat(format);
    }
    for (QTextFrame* frame : text.rootFrame()->childFrames()) {
        auto* table = qobject_cast<QTextTable*>(frame);
        if (table == nullptr) continue;
        QTextTableFormat format = table->format();
        format.setBorderCollapse(true);
        format.setBorder(1);
        format.setBorderBrush(theme.rule);
        format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
        format.setCellPadding(theme.px(5));
        format.setTopMargin(theme.px(6));
        format.setBottomMargin(theme.px(10));
        table->setFormat(format);
    }
}

QDialog* make_manual(QWidget* window) {
    auto* manual = new QDialog(window);
    manual->setObjectName("manual");
    manual->setWindowTitle(HelpMenu::tr("ecophase help"));
    manual->setAttribute(Qt::WA_DeleteOnClose);
    manual->resize(QSize(980, 680).boundedTo(window->size()));
    auto* pages = new QListWidget;
    pages->setAccessibleName(HelpMenu::tr("Pages"));
    pages->setFrameShape(QFrame::NoFrame);
    pages->setSpacing(3);
    auto* browser = new QTextBrowser;
    browser->setFrameShape(QFrame::NoFrame);
    browser->setOpenLinks(false);
    for (const EmbeddedFile& file : embedded_files()) {
        if (!file.path.starts_with(docs_folder)) continue;
        auto* item = new QListWidgetItem(from(file.text).section('\n', 0, 0).mid(2), pages);
        item->setData(Qt::UserRole, from(file.path.substr(docs_folder.size())));
        item->setData(Qt::UserRole + 1,
                      from(file.text).remove(QRegularExpression(R"(!\[.*\]\(.*\))")));
    }
    pages->setFixedWidth(pages->sizeHintForColumn(0) + 30);
    auto* row = new QHBoxLayout(manual);
    row->addWidget(pages);
    row->addWidget(browser, 1);
    QObject::connect(pages, &QListWidget::currentItemChanged, browser,
                     [browser](const QListWidgetItem* item) {
                         if (item == nullptr) return;
                         browser->setMarkdown(item->data(Qt::UserRole + 1).toString());
                         loosen(*browser->document(), Theme::of(*browser));
                     });
    QObject::connect(browser, &QTextBrowser::anchorClicked, pages,
                     [pages, browser](const QUrl& link) {
                         for (int k = 0; k < pages->count(); ++k) {
                             if (pages->item(k)->data(Qt::UserRole) == link.path())
                                 pages->setCurrentRow(k);
                         }
                         for (QTextBlock block = browser->document()->begin(); block.isValid();
                              block = block.next()) {
                             if (block.blockFormat().headingLevel() == 0 ||
                                 block.text().toLower().replace(' ', '-') != link.fragment())
                                 continue;
                             browser->moveCursor(QTextCursor::End);
                             browser->setTextCursor(QTextCursor(block));
                         }
                     });
    return manual;
}

}  // namespace

QIcon program_icon() {
    const auto files = embedded_files();
    QSvgRenderer drawing(
        from(std::ranges::find(files, "icon.svg", &EmbeddedFile::path)->text).toUtf8());
    QIcon icon;
    for (const int side : {16, 32, 64, 128}) {
        QPixmap picture(side, side);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        drawing.render(&painter);
        painter.end();
        icon.addPixmap(picture);
    }
    return icon;
}

HelpMenu::HelpMenu(QWidget& window) : QMenu(tr("&Help"), &window) {
    addAction(tr("&Using the window"), QKeySequence(Qt::Key_F1), this, [this] {
        show_page("window.md");
    })->setObjectName("help");
    addAction(tr("&Teaching with it"), this, [this] { show_page("teaching.md"); });
    addAction(tr("&Writing a model"), this, [this] { show_page("model-files.md"); });
    addSeparator();
    addAction(tr("&About ecophase"), this, &HelpMenu::show_about);
}

void HelpMenu::show_page(const QString& page) {
    auto* manual = parentWidget()->findChild<QDialog*>("manual");
    if (manual == nullptr) manual = make_manual(parentWidget());
    emit manual->findChild<QTextBrowser*>()->anchorClicked(QUrl(page));
    manual->show();
    manual->raise();
}

void HelpMenu::show_about() {
    QMessageBox::about(
        parentWidget(), tr("About ecophase"),
        tr("ecophase %1\n\nAn explorer for predator–prey models with disease and harvesting.\n\n"
           "It uses Qt and QCustomPlot. Through QCustomPlot, this program is under the GNU GPL, "
           "version 3.")
            .arg(ECOPHASE_VERSION));
}

}  // namespace ecophase::ui
