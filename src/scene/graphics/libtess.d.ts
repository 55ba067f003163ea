// The part of GLU's tessellator that is used here.
declare module 'libtess' {
  type Vertex = readonly number[];

  class GluTesselator {
    gluTessCallback(which: number, callback: ((vertex: Vertex) => unknown) | (() => void)): void;
    gluTessProperty(which: number, value: number | boolean): void;
    gluTessNormal(x: number, y: number, z: number): void;
    gluTessBeginPolygon(data: null): void;
    gluTessBeginContour(): void;
    gluTessVertex(coordinates: Vertex, data: Vertex): void;
    gluTessEndContour(): void;
    gluTessEndPolygon(): void;
  }

  const libtess: {
    GluTesselator: typeof GluTesselator;
    gluEnum: Record<`GLU_TESS_${'BEGIN' | 'VERTEX' | 'COMBINE' | 'WINDING_RULE' | 'BOUNDARY_ONLY'}`, number>;
    windingRule: Record<`GLU_TESS_WINDING_${'ODD' | 'NONZERO' | 'POSITIVE'}`, number>;
  };
  export default libtess;
}
