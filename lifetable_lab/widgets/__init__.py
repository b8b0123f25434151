"""The live page. Private, but for ``open_worksheet`` and the sheet that it returns."""
