#include "ui/panels/tab_order.h"

#include <QWidget>

namespace ecophase::ui {

void tab_after(QWidget& place, QWidget& content) {
    const auto takes_tab = [](const QWidget* widget) {
        return (widget->focusPolicy() & Qt::TabFocus) != 0 && widget->focusProxy() == nullptr;
    };
    QWidget* previous = place.previousInFocusChain();
    while (previous != &place && !takes_tab(previous)) previous = previous->previousInFocusChain();
    for (QWidget* control : content.findChildren<QWidget*>()) {
        if (takes_tab(control) && control->window() == previous->window())
            QWidget::setTabOrder(std::exchange(previous, control), control);
    }
}

}  // namespace ecophase::ui
