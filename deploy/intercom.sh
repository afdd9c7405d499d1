#!/bin/sh
# The `intercom` command of an installed box.

if [ -e /etc/intercom/room.yaml ] && [ "${1-}" != room ] && [ "${1-}" != --version ]; then
    echo "intercom: This is a room box. Run that on the hub, or here: systemctl status intercom" >&2
    exit 2
fi

# numba's cache is code, so root must not load the copy that the service can write.
if [ "$(id -u)" = 0 ]; then
    export NUMBA_CACHE_DIR=/opt/intercom/current/kernels
elif [ "$(id -un)" = intercom ]; then
    export NUMBA_CACHE_DIR=/var/cache/intercom/kernels
fi
exec /opt/intercom/current/bin/intercom "$@"
