#include "ui/window/main_window.h"

#include <QFileDialog>
#include <QMenuBar>
#include <QMessageBox>
#include <QSplitter>
#include <QToolButton>
#include <QVBoxLayout>

#include "core/io/catalogue.h"
#include "ui/panels/headline_bar.h"
#include "ui/panels/side_panel.h"
#include "ui/panels/sliders_panel.h"
#include "ui/views/view_area.h"
#include "ui/window/export_menu.h"
#include "ui/window/model_bar.h"
#include "ui/window/view_menu.h"

namespace ecophase::ui {

MainWindow::MainWindow(Session session)
    : document_(std::move(session)),
      pipeline_(document_),
      view_menu_(new ViewMenu(document_, pipeline_, *this)) {
    auto* bar = new ModelBar(document_);
    addToolBar(bar);
    auto* sliders = new SlidersPanel(document_);
    connect(&pipeline_, &Pipeline::updated, sliders,
            [this, sliders] { sliders->set_scene(pipeline_.scene()); });

    auto* columns = new QSplitter;
    columns->setChildrenCollapsible(false);
    columns->addWidget(sliders);
    columns->addWidget(make_centre());
    columns->addWidget(new SidePanel(document_, pipeline_));
    columns->setStretchFactor(1, 1);
    columns->setSizes({300, 600, 340});
    setCentralWidget(columns);
    make_menus(*bar);

    const auto retitle = [this] {
        setWindowTitle(tr("%1 – ecophase").arg(qt(document_.model().title)));
    };
    connect(&document_, &Document::changed, this, retitle);
    connect(&pipeline_, &Pipeline::failed, notices_, &NoticeBar::complain);
    retitle();
    resize(1366, 768);
}

MainWindow::~MainWindow() {
    // The widgets refer to the document, so they go before it.
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

QWidget* MainWindow::make_centre() {
    auto* headline = new HeadlineBar;
    auto* views = new ViewArea(document_);
    connect(&pipeline_, &Pipeline::updated, views, [this, headline, views] {
        headline->set_scene(pipeline_.scene());
        views->set_scene(pipeline_.scene());
    });
    auto* centre = new QWidget;
    centre->setBackgroundRole(QPalette::AlternateBase);
    centre->setAutoFillBackground(true);
    auto* column = new QVBoxLayout(centre);
    column->setContentsMargins(4, 2, 4, 5);
    column->setSpacing(0);
    column->addWidget(headline);
    column->addWidget(views, 1);
    auto* foot = new QHBoxLayout;
    foot->setContentsMargins(0, 5, 0, 0);
    foot->setSpacing(3);
    for (QAction* toggle : view_menu_->toggles()) {
        auto* button = new QToolButton;
        button->setObjectName(toggle->objectName().replace("show", "toggle"));
        button->setDefaultAction(toggle);
        foot->addWidget(button);
    }
    foot->addStretch();
    column->addLayout(foot);
    notices_ = new NoticeBar(*centre);
    return centre;
}

void MainWindow::make_menus(ModelBar& bar) {
    auto* exports = new ExportMenu(pipeline_, *notices_, *this);
    QMenu* file = menuBar()->addMenu(tr("&File"));
    file->addAction(tr("&Open a model…"), QKeySequence::Open, this, &MainWindow::ask_for_file);
    file->addMenu(exports);
    file->addSeparator();
    file->addAction(tr("&Quit"), QKeySequence(Qt::CTRL | Qt::Key_Q), this, &QWidget::close);
    QMenu* edit = menuBar()->addMenu(tr("&Edit"));
    QAction* reset =
        edit->addAction(tr("&Reset"), QKeySequence(Qt::CTRL | Qt::Key_R), this, [this] {
            document_.open({document_.session().model, document_.model().defaults()});
        });
    reset->setToolTip(tr("Put every slider and view back to its default"));
    edit->addAction(tr("&Clear the extra orbits"), &document_, &Document::clear_starts);
    menuBar()->addMenu(view_menu_);
    menuBar()
        ->addMenu(tr("&Help"))
        ->addAction(tr("&About ecophase"), this, &MainWindow::show_about);

    auto* spring = new QWidget;
    spring->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar.addAction(reset);
    bar.addWidget(spring);
    bar.addAction(exports->menuAction());
    qobject_cast<QToolButton*>(bar.widgetForAction(exports->menuAction()))
        ->setPopupMode(QToolButton::InstantPopup);
}

void MainWindow::open_file(const QString& path) {
    notices_->attempt([&] {
        const auto model = load_model(path.toStdString());
        document_.open({model, model->defaults()});
        notices_->hide();
    });
}

void MainWindow::ask_for_file() {
    auto* dialog =
        new QFileDialog(this, tr("Open a model"), {}, tr("Models (*.toml);;All files (*)"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(QFileDialog::ExistingFile);
    connect(dialog, &QFileDialog::fileSelected, this, &MainWindow::open_file);
    dialog->open();
}

void MainWindow::show_about() {
    QMessageBox::about(
        this, tr("About ecophase"),
        tr("ecophase %1\n\nAn explorer for predator–prey models with disease and harvesting.\n\n"
           "It uses Qt and QCustomPlot. Through QCustomPlot, this program is under the GNU GPL, "
           "version 3.")
            .arg(ECOPHASE_VERSION));
}

}  // namespace ecophase::ui
