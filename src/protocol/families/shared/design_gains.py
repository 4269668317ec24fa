_DESIGN_GAINS = (
{{ gains }}
)  # fmt: skip
