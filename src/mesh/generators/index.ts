export { generateDomain } from './triangles';
