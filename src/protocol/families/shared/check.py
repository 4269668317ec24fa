def _check(values, count, most):
    if len(values) != count or min(values) < 0 or max(values) > most:
        raise ValueError(f"expected {count} values from 0 to {most}")
