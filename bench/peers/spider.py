"""Usage: python3 spider.py ADDRESS PAGES AT_ONCE. At its fastest: no log, cookies, retries, robots.txt or console."""
import sys

from scrapy import Spider
from scrapy.crawler import CrawlerProcess

address, pages, at_once = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])


class Items(Spider):
    name = "items"
    start_urls = [f"{address}/{n + 1}" for n in range(pages)]

    def parse(self, response):
        for item in response.xpath('//li[@class="item"]'):
            yield {
                "title": item.xpath("h3/a/text()").get(),
                "price": item.xpath('span[@class="price"]/text()').get(),
                "link": response.urljoin(item.xpath("h3/a/@href").get()),
            }


process = CrawlerProcess(
    {
        "FEEDS": {"rows.jsonl": {"format": "jsonlines"}},
        "CONCURRENT_REQUESTS": at_once,
        "CONCURRENT_REQUESTS_PER_DOMAIN": at_once,
        "LOG_ENABLED": False,
        "LOG_LEVEL": "ERROR",
        "COOKIES_ENABLED": False,
        "RETRY_ENABLED": False,
        "ROBOTSTXT_OBEY": False,
        "TELNETCONSOLE_ENABLED": False,
        "REQUEST_FINGERPRINTER_IMPLEMENTATION": "2.7",
    }
)
process.crawl(Items)
process.start()
