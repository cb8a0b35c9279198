"""A real browser uses the page, and real viewers read the pictures."""

import os
import shutil
import subprocess

from PIL import Image
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from support import CommandTest

NAME = "</script><b>"
SCENARIO = f"""ADDNODE 1..60
ADDNODE 1 "{NAME}" role="nurse"
ADDEDGE [1,2] 0 10 0 LAYER home
ADDARC [3] TO [2] 5 10 0 LAYER work
ADDEDGE [4..60] 20 10 0 LAYER work
"""


class Pictures(CommandTest):
    def open_page(self):
        self.cgc("plot", "explore", "-", "-o", "page.html", stdin=SCENARIO)
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        flags = "headless disable-gpu disable-quic no-first-run disable-background-networking "
        flags += "disable-component-update disable-sync window-size=1300,900 "
        flags += f"user-data-dir={self.folder}/b"
        for flag in flags.split() + ["no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(f"--{flag}")
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        self.addCleanup(browser.quit)
        browser.get((self.folder / "page.html").as_uri())
        return browser

    def test_the_page(self):
        browser = self.open_page()

        def find(selector):
            return browser.find_element(By.CSS_SELECTOR, selector)

        def links():
            return browser.execute_script(
                "return [...document.querySelectorAll('#links line')].map(l => l.dataset.pair)"
            )

        def timeline():
            return browser.execute_script("return document.getElementById('timeline').toDataURL()")

        self.assertEqual(links(), [f"{NAME} – 2"])
        find("#slider").send_keys(Keys.RIGHT * 5)
        self.assertEqual(links(), [f"{NAME} – 2", "3 → 2"])
        self.assertIn("00:00:05", find("#clock").text)
        find("#layers input").click()
        self.assertEqual(links(), ["3 → 2"])
        find("#slider").send_keys(Keys.RIGHT * 10)
        self.assertEqual(links(), [])

        ActionChains(browser).move_to_element(find("#nodes circle")).perform()
        self.assertEqual(find("#tip").text, f"{NAME}\nrole: nurse")
        before = timeline()
        browser.execute_script("document.getElementById('rows').scrollTop = 5000")
        self.wait_for(lambda: timeline() != before)
        before = timeline()
        find("#zoom-in").click()
        self.assertNotEqual(timeline(), before)
        find("#play").click()
        self.wait_for(lambda: len(links()) == 57 * 56 // 2)
        self.assertEqual(browser.get_log("browser"), [])
        self.assertEqual(
            browser.execute_script("return performance.getEntriesByType('resource')"), []
        )

    def test_the_animation_has_a_frame_for_each_stretch(self):
        self.cgc("plot", "circle", "-", "--every=10", "-o", "a.gif", stdin=SCENARIO)
        with Image.open(self.folder / "a.gif") as animation:
            inked = []
            for frame in range(animation.n_frames):
                animation.seek(frame)
                inked.append(sum(animation.convert("L").histogram()[:250]))
            self.assertEqual((len(inked), animation.info["loop"]), (3, 0))
        self.assertGreater(inked[2], 3 * inked[1])

    def test_labels_are_text_in_pdf(self):
        self.cgc("plot", "timeline", "-", "--to=20", "-o", "a.pdf", stdin=SCENARIO)
        self.assertIn(
            NAME, subprocess.check_output(["pdftotext", self.folder / "a.pdf", "-"], text=True)
        )
