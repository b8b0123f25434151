"""Tells each kernel that nbval starts which notebook it belongs to, as JupyterLab and nbgrader do."""

import os

import pytest


@pytest.hookimpl(wrapper=True)
def pytest_runtest_setup(item):
    os.environ["JPY_SESSION_NAME"] = str(item.path)
    try:
        return (yield)
    finally:
        del os.environ["JPY_SESSION_NAME"]
