"""Jupyter's own test suite for kernels. What it skips are streams, the pager and clear_output."""

import unittest

import jupyter_kernel_test


class OmegaKernel(jupyter_kernel_test.KernelTests):
    kernel_name = "omega"
    language_name = "omega"
    file_extension = ".omega"

    completion_samples = [{"text": "elimi", "matches": {"eliminate"}}]
    complete_code_samples = ["x <= 3", "solve"]
    incomplete_code_samples = ["x <= (3 +", "x <= 3 and"]
    invalid_code_samples = ["x <= )"]
    code_generate_error = "x <= )"
    code_display_data = [{"code": "x = 1; solve", "mime": "text/latex"}]
    code_inspect_sample = "dark"

    code_history_pattern = "eval 1*"
    supported_history_operations = ("tail", "range", "search")

    def test_history(self):
        # The suite takes its cells from the samples of execute_result, which this kernel does not send.
        self.code_execute_result = [{"code": "eval 1 + 1"}, {"code": "eval 2"}]
        super().test_history()


if __name__ == "__main__":
    unittest.main(verbosity=2)
