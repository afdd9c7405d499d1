# This room box. After a change: sudo systemctl restart intercom
# Every key is in /opt/intercom/current/docs/admin/rooms.md.

name: NAME
hub: HUB

panel:
  screen: ili9341
  led: yes
  button: yes
  amplifier: yes
