"""The model's placement functions, made callable from kernels."""

from jsgui.model.graph import placement
from jsgui.solvers.runtime.compiler import inline

inline(placement.last_at_most)
changeover = inline(placement.changeover)
worked_by = inline(placement.worked_by)
moment_of = inline(placement.moment_of)
leaves_room = inline(placement.leaves_room)
place = inline(placement.place)
