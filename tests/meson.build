has_tests = false
