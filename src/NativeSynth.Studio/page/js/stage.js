// The material on a plane or a sphere, under one light. A drag moves the light; with Shift or the right button it turns
// the shape.
import * as three from '../vendor/three.js';

/**
 * @typedef {{ shape: 'plane' | 'sphere', repeats: number, depth: number }} Look The depth is in percent of the
 * texture's width.
 */

const DISTANCE = 4.6, TILT = -0.6;

/** Only a height needs a fine mesh, which takes a second for each frame where there is no graphics card. */
const FINE = 256, COARSE = 32;

/** @param {Look['shape']} shape @param {number} segments */
const geometryOf = (shape, segments) => shape === 'plane'
  ? new three.PlaneGeometry(2, 2, segments, segments)
  : new three.SphereGeometry(1, 2 * segments, segments);

export class Stage {
  #scene = new three.Scene();
  #camera = new three.PerspectiveCamera(30, 1, 0.1, 50);
  #light = new three.DirectionalLight(0xffffff, 3.2);
  #shape = 'plane';
  #segments = COARSE;
  /** @type {three.Mesh<three.PlaneGeometry | three.SphereGeometry, three.MeshStandardMaterial>} */
  #mesh = new three.Mesh(geometryOf('plane', COARSE), new three.MeshStandardMaterial());
  /** @type {three.Texture[]} */
  #textures = [];
  #aspect = 1;
  #frame = 0;
  #renderer;

  /** @param {HTMLCanvasElement} canvas @param {WebGL2RenderingContext} context */
  constructor(canvas, context) {
    this.#renderer = new three.WebGLRenderer({ canvas, context });
    this.#renderer.toneMapping = three.NeutralToneMapping;
    this.#renderer.setClearColor(0x161617);
    this.#scene.add(this.#mesh, this.#light, new three.HemisphereLight(0xffffff, 0x404040, 0.7));
    this.fit();
    new ResizeObserver(() => this.#redraw()).observe(canvas);
    canvas.oncontextmenu = (event) => event.preventDefault();
    canvas.onpointerdown = (event) => { canvas.setPointerCapture(event.pointerId); this.#drag(event); };
    canvas.onpointermove = (event) => canvas.hasPointerCapture(event.pointerId) && this.#drag(event);
    canvas.addEventListener('wheel', (event) => {
      event.preventDefault();
      this.zoomBy(Math.exp(-event.deltaY / (event.deltaMode ? 30 : 1000)));
    }, { passive: false });
  }

  fit() {
    this.#camera.position.z = DISTANCE;
    this.#mesh.rotation.set(this.#shape === 'plane' ? TILT : 0, 0, 0);
    this.#light.position.set(-0.7, 0.6, 0.4);
    this.#redraw();
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.#camera.position.z = Math.min(12, Math.max(1.4, this.#camera.position.z / factor));
    this.#redraw();
  }

  /** In pixels of a drag. @param {number} right @param {number} down */
  turn(right, down) {
    const { clientHeight } = this.#renderer.domElement;
    this.#mesh.rotation.x += 4 * down / clientHeight;
    this.#mesh.rotation.y += 4 * right / clientHeight;
    this.#redraw();
  }

  /** @param {Record<string, ImageBitmap>} maps By their roles, each with its bottom row first. */
  dress(maps) {
    this.#textures.splice(0).forEach((used) => used.dispose());
    const textures = Object.fromEntries(Object.entries(maps).map(([role, picture]) => [role, this.#texture(picture, role)]));
    const { color, packed = null, roughness = packed, metalness = packed, occlusion = packed, emission = null, opacity = null } = textures;
    const normal = textures.normal ?? textures['normal-dx'] ?? null, height = textures['height-map'] ?? null;
    // A new material would have its shader compiled anew.
    this.#mesh.material.setValues({
      map: color, normalMap: normal, displacementMap: height, bumpMap: normal ? null : height, bumpScale: 4, side: three.DoubleSide,
      roughnessMap: roughness, roughness: roughness ? 1 : 0.8, aoMap: occlusion, alphaMap: opacity, alphaTest: 0.5,
      // With nothing round it to mirror, pure metal would be black.
      metalnessMap: metalness, metalness: metalness ? 0.8 : 0, emissiveMap: emission, emissive: emission ? 0xffffff : 0,
    });
    this.#mesh.material.needsUpdate = true;
    this.#mesh.material.normalScale.y = textures.normal ? 1 : -1;
    this.#aspect = maps.color.width / maps.color.height;
  }

  /** @param {Look} look */
  show({ shape, repeats, depth }) {
    const isPlane = shape === 'plane', aspect = this.#aspect, { material } = this.#mesh;
    const segments = material.displacementMap ? FINE : COARSE;
    if (shape !== this.#shape) this.#mesh.rotation.set(isPlane ? TILT : 0, 0, 0);
    if (shape !== this.#shape || segments !== this.#segments) {
      this.#mesh.geometry.dispose();
      [this.#mesh.geometry, this.#shape, this.#segments] = [geometryOf(shape, segments), shape, segments];
    }
    this.#mesh.scale.set(isPlane ? Math.min(1, aspect) : 1, isPlane ? Math.min(1, 1 / aspect) : 1, 1);
    this.#textures.forEach((texture) => texture.repeat.set(isPlane ? repeats : 2 * repeats, isPlane ? repeats : repeats * aspect));
    material.displacementScale = depth / 100 * (isPlane ? 2 * this.#mesh.scale.x : Math.PI) / repeats;
    material.displacementBias = -material.displacementScale / 2;
    this.#redraw();
  }

  /** @param {ImageBitmap} picture @param {string} role */
  #texture(picture, role) {
    const texture = Object.assign(new three.Texture(picture), { wrapS: three.RepeatWrapping, wrapT: three.RepeatWrapping, anisotropy: 8, needsUpdate: true });
    if (role === 'color' || role === 'emission') texture.colorSpace = three.SRGBColorSpace;
    this.#textures.push(texture);
    return texture;
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    const { clientWidth, clientHeight } = this.#renderer.domElement;
    if (event.shiftKey || event.buttons !== 1) return this.turn(event.movementX, event.movementY);
    const x = 2 * event.offsetX / clientWidth - 1, y = 1 - 2 * event.offsetY / clientHeight;
    this.#light.position.set(x, y, Math.sqrt(Math.max(0.02, 1 - x * x - y * y)));
    this.#redraw();
  }

  #redraw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => {
      const { clientWidth, clientHeight } = this.#renderer.domElement;
      if (clientHeight === 0) return;
      this.#renderer.setDrawingBufferSize(clientWidth, clientHeight, devicePixelRatio);
      this.#camera.aspect = clientWidth / clientHeight;
      this.#camera.updateProjectionMatrix();
      this.#renderer.render(this.#scene, this.#camera);
    });
  }
}
