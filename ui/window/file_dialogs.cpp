#include "ui/window/file_dialogs.h"

#include <QFileDialog>
#include <QRegularExpression>
#include <QSettings>

namespace ecophase::ui {
namespace {

QFileDialog* make_dialog(QWidget& parent, const QString& title, const std::vector<FileKind>& kinds,
                         const FileAction& action) {
    QStringList filters;
    for (const FileKind& kind : kinds) {
        filters << QString("%1 (%2)").arg(
            kind.name, kind.endings.isEmpty() ? "*" : "*." + kind.endings.join(" *."));
    }
    auto* dialog = new QFileDialog(&parent, title, QSettings().value("folder").toString());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setNameFilters(filters);
    QObject::connect(
        dialog, &QFileDialog::fileSelected, &parent,
        [action](const QString& file) {
            QSettings().setValue("folder", QFileInfo(file).absolutePath());
            action(file);
        },
        Qt::QueuedConnection);
    return dialog;
}

}  // namespace

void ask_file_to_open(QWidget& parent, const QString& title, const std::vector<FileKind>& kinds,
                      const FileAction& action) {
    QFileDialog* dialog = make_dialog(parent, title, kinds, action);
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->open();
}

void ask_file_to_save(QWidget& parent, const QString& title, QString suggestion,
                      const std::vector<FileKind>& kinds, const FileAction& action) {
    QFileDialog* dialog = make_dialog(parent, title, kinds, action);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(kinds[0].endings[0]);
    // A model's name comes from a file, and must not choose the folder.
    dialog->selectFile(
        suggestion.replace(
            QRegularExpression(R"([^\w -]+)", QRegularExpression::UseUnicodePropertiesOption),
            "-") +
        '.' + kinds[0].endings[0]);
    QObject::connect(dialog, &QFileDialog::filterSelected, dialog, [=](const QString& filter) {
        const qsizetype index = dialog->nameFilters().indexOf(filter);
        if (index >= 0)
            dialog->setDefaultSuffix(kinds.at(static_cast<std::size_t>(index)).endings[0]);
    });
    dialog->open();
}

}  // namespace ecophase::ui
