#!/usr/bin/env bash
# Boots what rehearse.sh left, to try the unit under systemd: sudo tests/deploy/boot.sh FOLDER [SUITE]
#
# It needs qemu-system-x86 on an x86-64 computer. The machine is emulated, so this works inside
# another. It has a sound card and no network.
set -euo pipefail
# shellcheck source=tests/deploy/root.sh
source "$(dirname "$0")/root.sh"

cp "$HERE"/*.sh "$root/src/tests/deploy/"
# A version that passes its trial and then will not start is built now, while there is a network.
# shellcheck disable=SC2016
[[ -e $root/root/runner-that-dies.py ]] || in_root bash -ec '
    /src/deploy/packages.sh linux-image-amd64 initramfs-tools
    runner=/src/intercom/service/runner.py
    cp $runner /root/runner.py
    echo "Runner.run = lambda self: 1 / 0" >>$runner
    /src/deploy/install.sh
    mv $runner /root/runner-that-dies.py
    mv /root/runner.py $runner
    /src/deploy/install.sh'
# Compiled here for any processor, since compiling under emulation is very slow.
# shellcheck disable=SC2016
in_root NUMBA_CPU_NAME=generic bash -ec '
    for release in /opt/intercom/releases/*; do
        NUMBA_CACHE_DIR=$release/kernels $release/bin/python -I -m intercom.admin.install_steps compile &
    done
    wait
    cp -r /opt/intercom/releases/*/kernels /var/cache/intercom/
    chown -R intercom: /var/cache/intercom'
cat >"$root/etc/systemd/system/rehearsal.service" <<'UNIT'
[Unit]
Wants=multi-user.target
After=multi-user.target
SuccessAction=poweroff
FailureAction=poweroff
[Service]
Type=oneshot
ExecStart=/bin/bash /src/tests/deploy/in_machine.sh
StandardOutput=tty
TTYPath=/dev/ttyS1
UNIT

rm -f "$work"/{disk.img,machine.log,heard.wav}
mke2fs -q -t ext4 -d "$root" "$work/disk.img" 8G
timeout 3600 qemu-system-x86_64 -accel tcg -cpu Nehalem -m 1024 -nic none -display none \
    -no-reboot -serial "file:$work/console.log" -serial "file:$work/machine.log" \
    -drive "file=$work/disk.img,format=raw,if=virtio" \
    -audiodev "wav,id=room,path=$work/heard.wav" -device intel-hda -device hda-output,audiodev=room \
    -kernel "$root"/boot/vmlinuz-* -initrd "$root"/boot/initrd.img-* \
    -append "root=/dev/vda rw console=ttyS0 panic=-1 systemd.unit=rehearsal.service \
        systemd.setenv=NUMBA_CPU_NAME=generic systemd.default_timeout_start_sec=600"
rm "$work/disk.img"
cat "$work/machine.log"
echo "What the sound card played is in $work/heard.wav."
grep -q ' passed, 0 failed' "$work/machine.log"
