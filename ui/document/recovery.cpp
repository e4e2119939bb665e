#include "ui/document/recovery.h"

#include <QDir>
#include <QUuid>

#include "core/io/formats/output_file.h"
#include "core/io/formats/session_file.h"

namespace ecophase::ui {

Recovery::Recovery(const Document& document, const QString& folder)
    : document_(document),
      folder_(folder),
      path_(folder + '/' + QUuid::createUuid().toString(QUuid::Id128) + session_ending),
      lock_(path_ + ".lock") {
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &Recovery::keep);
    connect(&document, &Document::saved_state_changed, this, [this] {
        if (!timer_.isActive()) timer_.start(1000);
    });
}

Recovery::~Recovery() { QFile::remove(path_); }

QStringList Recovery::orphans() const {
    QStringList paths;
    for (const QFileInfo& copy :
         QDir(folder_).entryInfoList({QString('*') + session_ending}, QDir::Files, QDir::Time)) {
        QLockFile lock(copy.filePath() + ".lock");
        // Age alone does not make a lock stale; the end of its process does.
        lock.setStaleLockTime(0);
        if (lock.tryLock()) paths << copy.filePath();
    }
    return paths;
}

bool Recovery::keep() {
    if (!document_.modified()) {
        QFile::remove(path_);
        lock_.unlock();
        return true;
    }
    try {
        if (!lock_.isLocked() && QDir().mkpath(folder_)) lock_.tryLock();
        write_file(QFileInfo(path_).filesystemFilePath(), session_toml(document_.session()));
        failing_ = false;
    } catch (const WriteError& error) {
        if (!std::exchange(failing_, true))
            emit failed(tr("No copy can be kept against a crash: %1").arg(error.what()));
    }
    return !failing_;
}

}  // namespace ecophase::ui
