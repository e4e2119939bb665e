#pragma once

#include <QPlainTextEdit>

namespace ecophase::ui {

/// The text of the equations, with its labels in grey and a mistake underlined.
class EquationBox : public QPlainTextEdit {
    Q_OBJECT

public:
    EquationBox();

    /// In bytes of the text as UTF-8. Returns the number of the line.
    int underline(std::size_t offset, std::size_t length);
    void clear_underline() { setExtraSelections({}); }

protected:
    bool event(QEvent* event) override;
};

}  // namespace ecophase::ui
