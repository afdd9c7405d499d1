// A wall box in two prints: a plate that is screwed to the wall, and a cover that holds the
// loudspeaker, screen, button and LED. Millimetres. Measure your own parts before printing.

part = "assembled"; // [assembled, open, cover, plate, clashes]

/* [Box] */
width = 210;
height = 150;
depth = 72;
wall = 3;
corner = 8;
play = 0.3; // between parts that slide together

/* [Loudspeaker] */
speaker_at = [-43, 0];
speaker_cutout = 94;
speaker_frame = 104;
speaker_screws = 116; // the diameter of their circle
speaker_depth = 50;

/* [Screen: a 2.8 inch ILI9341 module] */
screen_at = [57, 30];
screen_board = [86, 50];
screen_screws = [76, 44];
screen_window = [59, 45];
screen_window_shift = [0, 0]; // of the picture from the centre of the screws
screen_glass = 4; // its height above the board

/* [Controls] */
button_at = [72, -36];
button_hole = 16.2;
button_label = "MUTE"; // cut into the face, below the button
label_font = "Liberation Sans:style=Bold";
led_at = [40, -36];
led_hole = 8.2;

/* [Computer: 85 x 56, sockets for USB downwards] */
board_at = [59, 12];
board_screws = [49, 58];
board_standoff = 6;
amplifier_at = [-43, -55];
amplifier_screws = 12.7;

/* [Hidden] */
$fn = 48;
nick = 0.01;
engraving = 0.8;
divider_x = 11.5; // closes the loudspeaker's chamber, so that the vents do not leak its back wave
rim = 10;
screw_z = wall + rim / 2;
wall_screws = [[-85, 55], [-85, -55], [24, 62], [92, -62]];
cable_at = [55, -57];

module outline(inset = 0)
    offset(corner - inset) square([width, height] - 2 * [corner, corner], center = true);

module at_corners(size)
    for (x = [-1, 1], y = [-1, 1]) translate([x * size[0], y * size[1]] / 2) children();

module boss(tall, pilot, across = 6)
    linear_extrude(tall) difference() { circle(d = across); circle(d = pilot); }

module at_speaker_screws()
    translate(speaker_at) for (angle = [45 : 90 : 315])
        rotate(angle) translate([speaker_screws / 2, 0]) children();

module cover_screws(diameter)
    for (x = [-70, 85], y = [-1, 1]) translate([x, y * height / 2, screw_z])
        rotate([90, 0, 0]) cylinder(d = diameter, h = 24, center = true);

// Holes too small for a pencil.
module grille()
    for (row = [-10 : 10], column = [-10 : 10]) {
        place = 5.5 * [column + (row % 2) / 2, row * sin(60)];
        if (norm(place) < speaker_cutout / 2 - 2) translate(place) rotate(30) circle(d = 4.4, $fn = 6);
    }

module face()
    difference() {
        outline();
        if (part != "clashes") translate(speaker_at) grille(); // slow, and only takes away
        translate(screen_at + screen_window_shift) square(screen_window, center = true);
        translate(button_at) circle(d = button_hole);
        translate(led_at) circle(d = led_hole);
    }

module label()
    translate(button_at - [0, button_hole / 2 + 5])
        text(button_label, size = 8, font = label_font, halign = "center", valign = "top");

module cover() {
    inside = depth - wall;
    translate([0, 0, inside]) linear_extrude(wall - engraving + nick) face();
    translate([0, 0, depth - engraving]) linear_extrude(engraving) difference() { face(); label(); }
    difference() {
        linear_extrude(inside + nick) difference() { outline(); outline(wall); }
        cover_screws(3.3);
        for (x = [24 : 6 : 90], y = [-1, 1]) // vents
            translate([x, y * height / 2, 34]) cube([2.5, 3 * wall, 30], center = true);
        translate([cable_at[0] - 7, -height / 2 - 1, -1]) cube([14, wall + 2, wall + 9]);
    }
    difference() {
        translate([divider_x - 1, wall - nick - height / 2, wall + play])
            cube([2, height - 2 * (wall - nick), inside - wall - play + nick]);
        for (y = [-1, 1]) // for the plate's rim
            translate([divider_x, y * height / 2, 0])
                cube([4, 4 * (wall + play), 2 * (wall + rim + play)], center = true);
        translate([divider_x, amplifier_at[1], wall]) rotate([0, 90, 0])
            cylinder(d = 10, h = 4, center = true);
    }
    // A ring keeps the cone clear of the grille.
    translate([0, 0, inside - 5]) linear_extrude(5 + nick) difference() {
        union() {
            translate(speaker_at) circle(d = speaker_frame);
            at_speaker_screws() hull() { circle(d = 9); translate([-7, 0]) circle(d = 9); }
        }
        translate(speaker_at) circle(d = speaker_cutout);
        at_speaker_screws() circle(d = 2.6);
    }
    translate([each screen_at, inside - screen_glass])
        at_corners(screen_screws) boss(screen_glass + nick, 2.1, 5);
}

// The screws of these boards are 10 mm off centre, away from the USB sockets.
module at_board_screws() translate(board_at + [0, 10]) at_corners(board_screws) children();

module plate() {
    difference() {
        union() {
            linear_extrude(wall) outline(wall + play);
            linear_extrude(wall + rim) difference() { outline(wall + play); outline(2 * wall + play); }
        }
        for (place = wall_screws) translate([each place, -1]) cylinder(d = 4.5, h = wall + 2);
        translate([each cable_at, -1]) cylinder(d = 22, h = wall + 2); // cables from the wall
        translate([cable_at[0] - 7, -height / 2, wall]) cube([14, 3 * wall, rim + 1]); // or below
        cover_screws(2.6);
    }
    translate([0, 0, wall - nick]) {
        at_board_screws() boss(board_standoff, 2.1);
        translate(amplifier_at) for (x = [-1, 1])
            translate([x * amplifier_screws / 2, 0]) boss(4, 1.7, 5);
    }
}

// The room that the bought parts take, with their plugs.
module slab(place, size, bottom, top)
    translate([each place, bottom]) linear_extrude(top - bottom) square(size, center = true);

module speaker()
    translate([each speaker_at, depth - wall - 5.1]) mirror([0, 0, 1]) {
        cylinder(d = speaker_frame, h = 2);
        cylinder(d1 = speaker_cutout, d2 = 50, h = speaker_depth - 18);
        cylinder(d = 70, h = speaker_depth);
    }

module screen() {
    glass = depth - wall - screen_glass - 0.1;
    slab(screen_at, [70, 50], glass, glass + screen_glass);
    slab(screen_at, screen_board, glass - 1.6, glass);
    slab(screen_at + [screen_board[0] / 2 - 2, 0], [3, 36], glass - 26, glass - 1.6);
}

module computer() {
    bottom = wall + board_standoff + 0.1;
    slab(board_at, [56, 85], bottom, bottom + 1.6);
    slab(board_at + [0, -33], [52, 21], bottom, bottom + 18);
    slab(board_at + [24.5, 10], [5, 51], bottom, bottom + 27); // the header and its leads
    slab(board_at + [-36, 31], [14, 13], bottom, bottom + 8); // a right-angled power plug
}

module controls() {
    translate([each button_at, depth - 30]) cylinder(d = 16, h = 32);
    translate([each led_at, depth - 14]) cylinder(d = 8, h = 17);
}

module amplifier() slab(amplifier_at + [0, 6], [18, 20], wall + 4.1, wall + 13);

module cover_with_parts() {
    color("gainsboro") render(convexity = 12) cover();
    color("black") translate([0, 0, depth - engraving + 2 * nick]) linear_extrude(nick) label(); // paint
    color("dimgray") speaker();
    color("midnightblue") screen();
    color("red") controls();
}

module plate_with_parts() {
    color("silver") render(convexity = 12) plate();
    color("seagreen") computer();
    color("royalblue") amplifier();
}

module solid(index)
    if (index == 0) cover(); else if (index == 1) plate(); else if (index == 2) speaker();
    else if (index == 3) screen(); else if (index == 4) computer();
    else if (index == 5) controls(); else amplifier();

module face_down() translate([0, 0, depth]) rotate([0, 180, 0]) children();

if (part == "cover") face_down() cover();
if (part == "plate") plate();
if (part == "assembled") rotate([90, 0, 0]) { cover_with_parts(); plate_with_parts(); }
if (part == "open") {
    translate([-0.55 * width, 0, 0]) plate_with_parts();
    translate([0.55 * width, 0, 0]) face_down() cover_with_parts();
}
// Empty when nothing is in the way of anything else.
if (part == "clashes")
    for (first = [0 : 5], second = [first + 1 : 6]) intersection() { solid(first); solid(second); }
