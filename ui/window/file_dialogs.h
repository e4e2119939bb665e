#pragma once

#include <QFileInfo>
#include <QWidget>
#include <functional>

/// File dialogs that do not block, and start in the folder that was used last.
namespace ecophase::ui {

using FileAction = std::function<void(const QString& path)>;

struct FileKind {
    QString name;
    QStringList endings;
};

void ask_file_to_open(QWidget& parent, const QString& title, const std::vector<FileKind>& kinds,
                      const FileAction& action);

/// The first kind is the usual one. The suggested name has no ending.
void ask_file_to_save(QWidget& parent, const QString& title, QString suggestion,
                      const std::vector<FileKind>& kinds, const FileAction& action);

inline std::filesystem::path to_path(const QString& file) {
    return QFileInfo(file).filesystemFilePath();
}

}  // namespace ecophase::ui
