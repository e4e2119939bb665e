#pragma once

#include <QWidget>

#include "ui/jobs/scene.h"
#include "ui/views/canvas.h"

namespace ecophase::ui {

/// A picture of the scene. It computes nothing. The same code draws the screen and every export.
class Figure : public QWidget {
    Q_OBJECT

public:
    /// Gestures go to the document, which is null for an export.
    explicit Figure(Document* document);

    /// A message, if there is one, is shown in place of the picture.
    void set_scene(const Scene& scene, const QString& message = {});
    /// The scene must have what this view draws: see `why_blank`.
    virtual void draw(Canvas& canvas, const QRect& rect, const Theme& theme) = 0;

signals:
    void painted();

protected:
    void paintEvent(QPaintEvent* event) override;

    [[nodiscard]] Document& document() const { return *document_; }
    [[nodiscard]] const Scene& scene() const { return scene_; }
    [[nodiscard]] const Results& results() const { return *scene_.results; }
    [[nodiscard]] const System& system() const { return *results().system; }

    /// False for a moment after another model has been opened.
    [[nodiscard]] bool is_current() const {
        return results().session.model == document_->session().model;
    }

private:
    Document* document_;
    Scene scene_;
    QString message_;
};

}  // namespace ecophase::ui
