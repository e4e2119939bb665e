#include "tests/cli/program.h"

#include <QProcess>

#include "core/io/formats/selection.h"

namespace ecophase::testing {

std::vector<std::vector<std::string>> Exit::rows() const {
    std::vector<std::vector<std::string>> table;
    for (const std::string& line : split(out, '\n')) {
        if (!line.empty()) table.push_back(split(line, ','));
    }
    return table;
}

Exit run(const std::string& program, const std::string& arguments, const Environment& more,
         const std::string& folder) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
        environment.remove(name);
    for (const auto& [name, value] : more) environment.insert(name.c_str(), value.c_str());
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder.c_str());
    process.start((PROGRAMS_DIR "/" + program).c_str(),
                  QProcess::splitCommand(QString::fromStdString(arguments)));
    const bool ended =
        process.waitForFinished(300'000) && process.exitStatus() == QProcess::NormalExit;
    return {ended ? process.exitCode() : -1, process.readAllStandardOutput().toStdString(),
            process.readAllStandardError().toStdString()};
}

::testing::AssertionResult refuses(const Exit& exit, const std::string& cause) {
    if (exit.status == 2 && exit.out.empty() && std::ranges::count(exit.err, '\n') == 1)
        return contains(exit.err, cause);
    return ::testing::AssertionFailure()
           << "status " << exit.status << ": " << exit.out << exit.err;
}

}  // namespace ecophase::testing
