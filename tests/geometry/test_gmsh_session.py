import signal
import subprocess
import sys
import weakref

import pytest

from racelife.fem import RingOnSeat
from racelife.geometry import Shaft, generic_ring
from racelife.geometry.assembly import assemble
from racelife.geometry.assembly_mesh import mesh_assembly
from racelife.geometry.gmsh_session import apart_from_callers, gmsh_session
from racelife.geometry.materials import STEEL
from racelife.life import Mounting

PROGRAM = """
import os, signal, threading
from racelife.geometry.assembly import assemble
from racelife.geometry.assembly_mesh import mesh_assembly
from racelife.geometry.gmsh_session import gmsh_session

def mesh():
    with gmsh_session():
        pass

signal.signal(signal.SIGHUP, signal.SIG_IGN)  # As nohup does.
signal.signal(signal.SIGTERM, lambda *_: print("handled"))
{start}
reader, writer = os.pipe()
os.close(reader)
try:
    os.write(writer, b"to a worker that has died")
except BrokenPipeError:
    print("broken")
signal.raise_signal(signal.SIGHUP)
signal.raise_signal(signal.SIGTERM)
"""


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such signals")
@pytest.mark.parametrize("start", ["mesh()", "thread = threading.Thread(target=mesh); thread.start(); thread.join()"])
def test_a_process_answers_signals_after_gmsh_as_it_did_before(start):
    done = subprocess.run([sys.executable, "-c", PROGRAM.format(start=start)], capture_output=True, text=True)
    assert (done.returncode, done.stdout.split()) == (0, ["broken", "handled"])


@pytest.fixture
def callers_gmsh():
    with gmsh_session({"Mesh.MeshSizeFromPoints": 0, "Mesh.SubdivisionAlgorithm": 1, "Mesh.Algorithm": 5}) as gmsh:
        gmsh.model.occ.addRectangle(0, 0, 0, 100, 100)
        gmsh.model.occ.synchronize()
        gmsh.model.mesh.setSizeCallback(lambda *_: 25.0)
        yield gmsh


def test_a_callers_session_and_racelife_leave_each_other_alone(callers_gmsh):
    def callers_nodes():
        callers_gmsh.model.mesh.clear()
        callers_gmsh.model.mesh.generate(2)
        return callers_gmsh.model.mesh.getNodes()[1].tolist()

    before = callers_nodes()
    stress = RingOnSeat(generic_ring("plain", 2.1), Mounting(shaft=Shaft(0.0, 0.0), smoothing=0.0), 0.1)
    # Lamé, on a solid shaft of the ring's own length and steel.
    exact = STEEL.youngs_modulus * 1e-5 / 0.084 * (1 - (42 / 47) ** 2) / 2
    assert stress.pressure(1e-5, 0.0) == pytest.approx(exact, rel=1e-3)
    assert callers_nodes() == before


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such timer")
def test_an_interrupt_while_meshing_is_not_lost():
    def interrupt(*_):
        signal.raise_signal(signal.SIGINT)

    def mesh_for_a_while():
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.02)
        for _ in range(100):
            mesh_assembly(assemble(generic_ring(), Shaft(0.076)), Shaft(0.076))

    before = signal.signal(signal.SIGVTALRM, interrupt)
    try:
        for _ in range(5):
            with pytest.raises(KeyboardInterrupt):
                mesh_for_a_while()
    finally:
        signal.signal(signal.SIGVTALRM, before)


def test_an_interrupt_in_a_finalizer_is_not_lost():
    def interrupt():
        signal.raise_signal(signal.SIGINT)

    @apart_from_callers
    def drop_an_array():
        weakref.finalize(set(), interrupt)

    with pytest.raises(KeyboardInterrupt):
        drop_an_array()
