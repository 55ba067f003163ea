import type { OrbitCamera } from 'stage3d-webgpu/models';

const [TURN, ZOOM] = [0.15, 1.2];

const MOVES: Record<string, (camera: OrbitCamera) => void> = {
  ArrowLeft: (camera) => camera.orbit(TURN, 0),
  ArrowRight: (camera) => camera.orbit(-TURN, 0),
  ArrowUp: (camera) => camera.orbit(0, -TURN),
  ArrowDown: (camera) => camera.orbit(0, TURN),
  '+': (camera) => camera.zoom(ZOOM),
  '=': (camera) => camera.zoom(ZOOM),
  '-': (camera) => camera.zoom(1 / ZOOM),
};

export function steerByKeys(camera: OrbitCamera, view: HTMLElement): void {
  const ariaLabel = 'The model. The arrow keys turn it, and plus and minus zoom.';
  Object.assign(view, { tabIndex: 0, role: 'application', ariaLabel });
  view.addEventListener('keydown', (event) => {
    if (!MOVES[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    MOVES[event.key](camera);
  });
}
