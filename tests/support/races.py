"""Makes another request land in the middle of one."""

from concurrent.futures import ThreadPoolExecutor


def after_next_call(monkeypatch, owner, name, step):
    """Runs `step`, in a thread of its own, when `owner.name` next returns."""
    real = getattr(owner, name)

    def overtaken(*arguments, **options):
        monkeypatch.setattr(owner, name, real)
        result = real(*arguments, **options)
        with ThreadPoolExecutor(1) as pool:
            pool.submit(step).result()
        return result

    monkeypatch.setattr(owner, name, overtaken)
