#pragma once

#include <QWidget>
#include <memory>

#include "ui/jobs/scene.h"
#include "ui/views/canvas.h"

namespace ecophase::ui {

/// A picture of the scene. It computes nothing. The same code draws the screen and every export.
class Figure : public QWidget {
    Q_OBJECT

public:
    /// Gestures go to the document, which is null for an export.
    explicit Figure(Document* document);

    void set_scene(const Scene& scene);
    /// The scene must have results.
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
    static void draw_message(QPainter& painter, const QRect& rect, const Theme& theme,
                             const QString& words);

private:
    Document* document_;
    Scene scene_;
};

std::unique_ptr<Figure> make_figure(ViewKind kind, Document* document);

QString title_of(ViewKind kind);

}  // namespace ecophase::ui
