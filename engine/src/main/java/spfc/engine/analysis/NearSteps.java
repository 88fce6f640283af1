package spfc.engine.analysis;

import static spfc.engine.field.Component.XY;
import static spfc.engine.field.Component.XZ;
import static spfc.engine.field.Component.YZ;

import spfc.engine.field.Component;
import spfc.engine.field.Grid;

/**
 * Three short steps between grid points that reach them all. In an upright box they go along its
 * edges. In a tilted one, whole steps along the earlier edges are taken out of each later one, so
 * that a stencil stays compact however far the box is sheared.
 *
 * @param xy the steps along x that are taken out of one along y; likewise the others
 * @param local a box that has these steps along its edges
 */
record NearSteps(int xy, int xz, int yz, Grid local) {
  static NearSteps of(Grid grid) {
    int depth = grid.dimension() == 3 ? grid.points(2) : 1;
    double dx = grid.spacing(0);
    double dy = grid.spacing(1);
    double xOfY = grid.cell(Component.XY) / grid.points(1);
    double yOfZ = grid.cell(Component.YZ) / depth;
    int xy = (int) Math.rint(xOfY / dx);
    int yz = (int) Math.rint(yOfZ / dy);
    double xOfZ = grid.cell(Component.XZ) / depth - yz * xOfY;
    int xz = (int) Math.rint(xOfZ / dx);
    Grid local =
        grid.withCell(
            part ->
                switch (part) {
                  case XY -> (xOfY - xy * dx) * grid.points(1);
                  case XZ -> (xOfZ - xz * dx) * depth;
                  case YZ -> (yOfZ - yz * dy) * depth;
                  default -> grid.cell(part);
                });
    return new NearSteps(xy, xz, yz, local);
  }
}
