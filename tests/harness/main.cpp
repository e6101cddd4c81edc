// SPDX-License-Identifier: MIT
// GoogleTest's main(), but a filter that names tests which do not exist fails. Otherwise renaming
// a test would silently take it out of every run that picks it by name.
#include <fnmatch.h>
#include <gtest/gtest.h>

#include <iostream>
#include <sstream>
#include <string>

namespace {

bool matchesATest(const std::string& pattern) {
    const testing::UnitTest& all = *testing::UnitTest::GetInstance();
    for (int s = 0; s < all.total_test_suite_count(); s++) {
        const testing::TestSuite& suite = *all.GetTestSuite(s);
        for (int t = 0; t < suite.total_test_count(); t++) {
            const std::string name = std::string(suite.name()) + "." + suite.GetTestInfo(t)->name();
            if (fnmatch(pattern.c_str(), name.c_str(), 0) == 0)
                return true;
        }
    }
    return false;
}

} // namespace

int main(int argc, char** argv) {
    testing::InitGoogleTest(&argc, argv);
    const std::string filter = testing::GTEST_FLAG(filter);
    int status = RUN_ALL_TESTS();

    std::istringstream wanted(filter.substr(0, filter.find('-')));
    for (std::string pattern; std::getline(wanted, pattern, ':');) {
        if (!matchesATest(pattern)) {
            std::cerr << "no test matches " << pattern << "\n";
            status = 1;
        }
    }
    if (testing::UnitTest::GetInstance()->test_to_run_count() == 0) {
        std::cerr << "no test was run\n";
        status = 1;
    }
    return status;
}
