/** The SDK sets no timeout of its own. With these, its three attempts at a stalled call fit into a request's time. */
export const CLIENT_CONFIG = {
  requestHandler: { connectionTimeout: 2000, requestTimeout: 5000, socketTimeout: 5000, throwOnRequestTimeout: true },
};
