"""How a test of the page hands over a file, and takes one."""

from tests.support.browser import press


def choose(scope, path, content=None):
    """A file on the disk, since browsers notice when such a one is saved again."""
    if content is not None:
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    scope.locator("input[type=file]").set_input_files(path)


def downloaded(page, name):
    with page.expect_download() as download:
        press(page, name)
    return download.value.path()


def use_key(page, token):
    page.evaluate("token => sessionStorage.setItem('ballscrew-key', token)", token)
    page.reload()
