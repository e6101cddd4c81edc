// SPDX-License-Identifier: MIT
// Names for filters.sh to pick from.
#include <gtest/gtest.h>

TEST(Plain, One) {}

class Each : public testing::TestWithParam<int> {};
TEST_P(Each, Two) {}
INSTANTIATE_TEST_SUITE_P(Numbers, Each, testing::Values(1, 2));
