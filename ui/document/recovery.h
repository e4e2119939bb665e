#pragma once

#include <QLockFile>
#include <QTimer>

#include "ui/document/document.h"

namespace ecophase::ui {

/// Keeps a copy of unsaved work in a folder, and removes it on an orderly end. A lock tells the
/// copy of a running window from one that a crash has left.
class Recovery : public QObject {
    Q_OBJECT

public:
    Recovery(const Document& document, const QString& folder);
    Recovery(const Recovery&) = delete;
    Recovery& operator=(const Recovery&) = delete;
    ~Recovery() override;

    /// The copies that no running window owns, the newest first.
    [[nodiscard]] QStringList orphans() const;
    /// Brings the copy up to date now. Otherwise that follows a change within a second. False if it
    /// fails.
    bool keep();

signals:
    /// Once, and not again until a copy has been written.
    void failed(const QString& cause);

private:
    const Document& document_;
    QString folder_;
    QString path_;
    QLockFile lock_;
    QTimer timer_;
    bool failing_ = false;
};

}  // namespace ecophase::ui
