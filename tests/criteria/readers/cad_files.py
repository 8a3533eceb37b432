"""CAD files of shapes whose volumes are known in closed form. The libraries are imported only when one is wanted."""

import math

# A barge with a flat bottom, round bilges and wall sides.
LENGTH, HALF, DEPTH, BILGE = 40.0, 5.0, 4.0, 2.5
VOLUME = LENGTH * (2 * HALF * DEPTH - 2 * BILGE**2 * (1 - math.pi / 4))
QUARTER = math.tan(math.pi / 8)  # the bulge of a polyline's right-angled arc
HALF_SECTION = [(0, 0, 0), (HALF - BILGE, 0, QUARTER), (HALF, BILGE, 0), (HALF, DEPTH, 0)]


def solid():
    """In millimetres."""
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakeWire
    from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
    from OCP.GC import GC_MakeArcOfCircle
    from OCP.gp import gp_Pnt, gp_Vec

    def at(y, z):
        return gp_Pnt(0, 1000 * y, 1000 * z)

    flat, turn, wire = HALF - BILGE, BILGE * math.sqrt(0.5), BRepBuilderAPI_MakeWire()
    port = [[(flat, 0), (flat + turn, BILGE - turn), (HALF, BILGE)], [(HALF, BILGE), (HALF, DEPTH)]]
    starboard = [[(-y, z) for y, z in edge[::-1]] for edge in port[::-1]]
    for edge in [[(-flat, 0), (flat, 0)], *port, [(HALF, DEPTH), (-HALF, DEPTH)], *starboard]:
        points = [at(*point) for point in edge]
        wire.Add(BRepBuilderAPI_MakeEdge(*(points if len(edge) == 2 else [GC_MakeArcOfCircle(*points).Value()])).Edge())
    return BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(wire.Wire()).Face(), gp_Vec(1000 * LENGTH, 0, 0)).Shape()


def step(path, unit="MM"):
    from OCP.Interface import Interface_Static
    from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

    STEPControl_Writer()  # which makes the setting known
    Interface_Static.SetCVal_s("write.step.unit", unit)
    writer = STEPControl_Writer()
    writer.Transfer(solid(), STEPControl_AsIs)
    writer.Write(str(path))


def iges(path, unit="MM"):
    from OCP.IGESControl import IGESControl_Writer

    writer = IGESControl_Writer(unit, 0)
    writer.AddShape(solid())
    writer.Write(str(path))


def rhino_surfaces(path, unit="Feet", metres=0.3048):
    """With trimmed ends and no display mesh, and a hidden box that is no part of her."""
    import rhino3dm as rhino

    def at(y, z):
        return rhino.Point3d(y / metres, z / metres, 0)

    flat, turn, outline = HALF - BILGE, BILGE * math.sqrt(0.5), rhino.PolyCurve()
    outline.Append(rhino.Line(at(-flat, 0), at(flat, 0)))
    outline.Append(rhino.Arc(at(flat, 0), at(flat + turn, BILGE - turn), at(HALF, BILGE)))
    for start, end in (
        ((HALF, BILGE), (HALF, DEPTH)),
        ((HALF, DEPTH), (-HALF, DEPTH)),
        ((-HALF, DEPTH), (-HALF, BILGE)),
    ):
        outline.Append(rhino.Line(at(*start), at(*end)))
    outline.Append(rhino.Arc(at(-HALF, BILGE), at(-flat - turn, BILGE - turn), at(-flat, 0)))
    hull = rhino.Extrusion.Create(outline, LENGTH / metres, True).ToBrep(True)
    hull.Rotate(2 * math.pi / 3, rhino.Vector3d(1, 1, 1), rhino.Point3d(0, 0, 0))
    model, hidden = rhino.File3dm(), rhino.ObjectAttributes()
    model.Settings.ModelUnitSystem, hidden.Visible = getattr(rhino.UnitSystem, unit), False
    model.Objects.AddBrep(hull)
    model.Objects.AddBrep(rhino.Brep.CreateFromBoundingBox(rhino.BoundingBox(0, 0, 0, 90, 90, 90)), hidden)
    model.Write(str(path))


def rhino_mesh(path, triangles):
    import rhino3dm as rhino

    mesh, model = rhino.Mesh(), rhino.File3dm()
    for corner in triangles.reshape(-1, 3).tolist():
        mesh.Vertices.Add(*(1000 * value for value in corner))
    for first in range(0, 3 * len(triangles), 3):
        mesh.Faces.AddFace(first, first + 1, first + 2)
    model.Settings.ModelUnitSystem = rhino.UnitSystem.Millimeters
    model.Objects.AddMesh(mesh)
    model.Write(str(path))


def dxf(path, style="half", stations=(0, LENGTH, 15)):
    """In millimetres: sections at their elevations, or stood up across x in lines and arcs."""
    import ezdxf
    from ezdxf.math import Matrix44

    drawing = ezdxf.new(units=ezdxf.units.MM)
    points = [(1000 * y, 1000 * z, bulge) for y, z, bulge in HALF_SECTION]
    if style == "whole":
        points += [
            (-1000 * HALF, 1000 * DEPTH, 0),
            (-1000 * HALF, 1000 * BILGE, QUARTER),
            (1000 * (BILGE - HALF), 0, 0),
        ]
    for x in stations:
        line = drawing.modelspace().add_lwpolyline(
            points, "xyb", close=style == "whole", dxfattribs={"elevation": 1000 * x}
        )
        if style == "pieces":
            line.transform(Matrix44.ucs(ezdxf.math.Y_AXIS, ezdxf.math.Z_AXIS, ezdxf.math.X_AXIS))
            line.explode()
    drawing.saveas(path)


def dxf_boxes(path, spans, height=2.0, length=10.0):
    """In millimetres: a closed rectangle over each span of y, at both ends."""
    import ezdxf

    drawing = ezdxf.new(units=ezdxf.units.MM)
    for x in (0, length):
        for low, high in spans:
            corners = [(low, 0), (high, 0), (high, height), (low, height)]
            drawing.modelspace().add_polyline3d([(1000 * x, 1000 * y, 1000 * z) for y, z in corners], close=True)
    drawing.saveas(path)
