// A module of its own, so that the bundler loads the document only for its route.
export { default as document } from '../../schemas/openapi.json';
