#pragma once

#include <QString>
#include <functional>
#include <vector>

#include "core/model/session.h"

namespace ecophase::ui {

/// A drop-down list in the head of a view.
struct Choice {
    struct Option {
        std::string key;
        QString text;
        QString tip;
    };

    QString name;
    QString purpose;
    std::function<std::vector<Option>(const System&)> options;
    std::function<std::string(const System&, const Views&)> current;
    std::function<void(const System&, Views&, const std::string& key)> choose;
};

std::vector<Choice> choices_of(ViewKind kind);

}  // namespace ecophase::ui
