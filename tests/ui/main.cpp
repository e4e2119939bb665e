#include <gtest/gtest.h>

#include <QApplication>

#include "ui/style/theme.h"

int main(int argc, char** argv) {
    ::testing::InitGoogleTest(&argc, argv);
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) qputenv("QT_QPA_PLATFORM", "offscreen");
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const QApplication application(argc, argv);
    ecophase::ui::apply_theme(ecophase::ui::Theme());
    return RUN_ALL_TESTS();
}
