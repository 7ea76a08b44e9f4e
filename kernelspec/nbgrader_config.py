# nbgrader settings for the omega kernel. Copy this file to the course's folder,
# or add its lines to the nbgrader_config.py that is there.
c = get_config()  # noqa: F821

# nbgrader refuses a language for which it has no stub. This one fails until it is replaced.
c.ClearSolutions.code_stub = {
    "python": "# YOUR CODE HERE\nraise NotImplementedError()",
    "omega": "# YOUR ANSWER HERE, in place of the next line\nexpect correct",
}
