#pragma once

class QWidget;

namespace ecophase::ui {

/// Puts the controls of `content` where `place` stands in the order of the Tab key. Qt would put
/// whatever is made later at the very end.
void tab_after(QWidget& place, QWidget& content);

}  // namespace ecophase::ui
