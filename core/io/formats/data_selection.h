#pragma once

#include <string>
#include <vector>

#include "core/io/formats/table_file.h"
#include "core/model/session.h"

/// From a table that has been read to the data of a session.
namespace ecophase {

/// A session's own table, as if it had just been read.
ReadTable as_read(const DataTable& table);

/// The first column of values. One that is called "time", "year" or the like takes its place if the
/// first is `measured`, numbers the rows, or does not keep step with it. Empty if it is in doubt.
std::string usual_time_column(const ReadTable& table, const std::vector<ColumnMatch>& measured);

/// The columns that are named like a variable, a helper or an output column, in any letter case, by
/// its name, symbol or label. Units in brackets do not count.
std::vector<ColumnMatch> matches_by_name(const ReadTable& table, const System& system);

/// The session with these data, and with a run that lasts to their end. Throws InputError if a
/// column that they use has a fault, or if they cannot be held against the model.
Session with_data(Session session, const ReadTable& table, Observations data);

/// Data as a command line names them. What is empty takes its default.
struct DataSelection {
    std::string file;
    std::string time;
    std::string start;
    /// Each is a list: "in_bed=I,total=S+I".
    std::vector<std::string> observe;
    /// "site=2".
    std::string where;
    std::string loss;
    /// Each is a list: "a,b".
    std::vector<std::string> free;
    /// "point" or "comma".
    std::string decimal;
    /// "dmy", "mdy" or "ymd".
    std::string dates;

    bool operator==(const DataSelection&) const = default;
};

/// Without a file, it changes the data that the session has. `notes` gets what a user should know
/// of the reading. Throws InputError.
Session choose_data(Session session, const DataSelection& selection,
                    std::vector<std::string>& notes);

}  // namespace ecophase
