"""SVG pictures. Each is drawn on its own white card, so it reads on a light page and a dark one."""
