# Tables that the second opinions rest on. After a change, run `python dev.py generate`.

# Best in class at about 10,000 function points: Capers Jones, as quoted by Verhoef.
benchmarks:
  systems: {function_points_per_person: 315, lines_per_person_month: 1095, staff: 45, months: 25, cost_per_function_point: 1598.47, defects_found: 40000}
  military: {function_points_per_person: 290, lines_per_person_month: 628, staff: 50, months: 40, cost_per_function_point: 2985.80, defects_found: 40000}
# Our choice: sizes within half an order of magnitude of 10,000 function points.
benchmark_range: [3162, 31623]

# ISTec complexity vector (DIGREL seminar): each class with the count at which the next one begins.
istec:
  inputs: {few: 4, medium: 8, high: }
  outputs: {few: 4, medium: 8, high: }
  function_blocks: {low: 4, medium: 12, high: 31, very-high: 101, extreme: }
  interconnection: {low: 0.2, medium: 0.4, high: }
  block_complexity: {low: 2.5, medium: 4.3, high: }
  upstream: {few: 3, medium: 7, high: }
  downstream: {few: 4, medium: 6, high: }
  variability: {very-simple: 1, normal: 20, high: }

# Failure taxonomy (DIGREL seminar): the combinations that it marks as relevant.
uncovered_by_effect:
  fatal-ordered: [online-detection, spurious-action, triggered-by-demand]
  fatal-haphazard: [offline-detection, spurious-action, latent, triggered-by-demand]
  non-fatal-plausible: [offline-detection, spurious-action, latent, triggered-by-demand]
  non-fatal-implausible: [online-detection, spurious-action, triggered-by-demand]
location_by_extent:
  ff-1ss: [os, apu-ef, apu-frs, apu-as, vu-frs, vu-as, vu-ef]
  ff-1d-1ss: [os, apu-ef, apu-frs, apu-as]
  ff-allss: [os, apu-ef]
  1apu: [os, apu-ef, apu-frs, apu-as, proprietary]
  mapu-1ss: [os, apu-ef, proprietary]
  1ss: [os, apu-ef, apu-frs, proprietary, vu-frs, vu-as, vu-ef, dcs, dlc]
  mapu-allss: [os, apu-ef, proprietary]
  1ss-apu: [os, apu-ef, proprietary]
  system: [os, apu-ef, proprietary, vu-frs, vu-as, vu-ef, dcs]
  1vu: [vu-frs, vu-as]  # one voting unit, which only the table of cases has
# The cases that the seminar models, by extent and location.
cases:
  "1": {system: [os, apu-ef, proprietary, vu-frs, vu-as, vu-ef, dcs]}
  "2": {1ss: [os, apu-ef, apu-frs, proprietary, vu-frs, vu-as, vu-ef, dcs, dlc]}
  3a: {1apu: [apu-frs, apu-as]}
  3b: {1vu: [vu-frs, vu-as]}
  4a: {ff-1ss: [apu-frs, apu-as]}
  4b: {ff-1ss: [vu-frs, vu-as]}
  4c: {ff-1d-1ss: [apu-frs, apu-as]}

# The 20 cases on which TOPAAS was tuned (2011 report), as [expert, model]. Each n stands for Q = 10⁻ⁿ.
calibration: [[5, 5], [0, 0], [4, 4], [0, 0], [0, 0], [3, 2], [4, 5], [5, 5], [5, 5], [2, 2],
  [4, 4], [0, 0], [5, 5], [0, 0], [4, 4], [2, 1], [3, 2], [4, 5], [2, 2], [2, 2]]
